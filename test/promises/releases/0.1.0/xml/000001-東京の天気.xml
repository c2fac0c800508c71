<?xml version="1.0" encoding="UTF-8"?>
<article version="1">
  <id>0hpailul1zc049cee41aa</id>
  <title>東京の天気</title>
  <author>Ada</author>
  <date>2024-01-14T15:00:00Z</date>
  <summary>晴れ</summary>
  <content><![CDATA[<p>The second wording 🎉</p>
<pre><code class="language-js">a[b[0]]]]><![CDATA[>1</code></pre>]]></content>
  <slug>東京の天気</slug>
  <status>published</status>
  <kind>article</kind>
  <commenting>open</commenting>
  <cover>/media/6d9e2b50e93f8d65a94c-40x20.webp</cover>
  <tags><tag>天気</tag><tag>C++</tag></tags>
  <oldAddresses><address>/articles/first-slug</address></oldAddresses>
  <comments>
    <comment><id>0hpailuogo042374cc825</id><name>ada</name><date>2026-12-21T16:39:16.092Z</date><status>approved</status><isStaff>true</isStaff><text>First</text></comment>
    <comment><id>0hpailup3tc5f06730eb9</id><parentId>0hpailuogo042374cc825</parentId><name>ada</name><date>2026-12-21T16:39:16.122Z</date><status>approved</status><isStaff>true</isStaff><text>Reply</text></comment>
    <comment><id>0hpailuppf49440ce0d9c</id><name>Pat</name><date>2026-12-21T16:39:16.150Z</date><status>pending</status><isStaff>false</isStaff><text>See https://example.com</text></comment></comments>
</article>
