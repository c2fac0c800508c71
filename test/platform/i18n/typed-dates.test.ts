import fc from 'fast-check';
import { formatTypedDate, parseTypedDate } from '../../../src/platform/i18n/index.js';

it.each([
  '03/10/2009 09:00 PM',
  '3/10/2009 9:00pm',
  '2009-03-10 21:00',
  '2009-03-10T21:00:00',
  '2009-03-10T20:00:00Z',
  '2009-03-11T04:00+08:00',
  '10.03.2009 21:00',
])('reads %s in Berlin', (text) => {
  expect(parseTypedDate(text, 'Europe/Berlin').instant).toBe(Date.parse('2009-03-10T20:00:00Z'));
});

it('reads a day alone as its start', () => {
  expect(parseTypedDate('03/10/2009', 'Europe/Berlin').instant).toBe(Date.parse('2009-03-09T23:00:00Z'));
});

it.each([
  '02/29/2009',
  '13/01/2009',
  '31.04.2009',
  '2009-03-10 24:00',
  '2009-03-10 21:60',
  '3/10/2009 13:00 PM',
])('never rolls %s over', (text) => {
  expect(parseTypedDate(text, 'UTC').problem).toEqual({ key: 'date.impossible' });
});

it.each(['en', 'zh', 'de'])('reads back what it writes in %s', (language) => {
  const zones = fc.constantFrom('UTC', 'America/New_York', 'Asia/Kathmandu', 'Australia/Lord_Howe');
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 4e12 }), zones, (instant, zone) => {
      const text = formatTypedDate(instant, zone, language);
      expect(formatTypedDate(parseTypedDate(text, zone).instant, zone, language)).toBe(text);
    }),
    { seed: 1 },
  );
});
