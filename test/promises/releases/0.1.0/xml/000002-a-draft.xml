<?xml version="1.0" encoding="UTF-8"?>
<article version="1">
  <id>0hpailuq76098456cbbb8</id>
  <title>A draft</title>
  <author></author>
  <date>2026-12-21T16:39:16.174Z</date>
  <summary></summary>
  <content><![CDATA[]]></content>
  <slug>a-draft</slug>
  <status>draft</status>
  <kind>article</kind>
  <commenting>open</commenting>
</article>
