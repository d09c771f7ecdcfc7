/** Where the browser's map puts the rooms of Room.Info. */
import { expect, test } from 'vitest';
import { Chart } from '../../driver/web/panels/chart.ts';

function walk(...rooms) {
  const chart = new Chart();
  for (const room of rooms) chart.visit(room);
  return Object.fromEntries(chart.around(6).map(({ id, place }) => [id, place.join()]));
}

const QUAY = { num: 1, exits: { n: 2, down: 4, gate: 5 } };
const STREET = { num: 2, exits: { south: 1, ne: 3 } };

test('rooms without coordinates lie where their exits lead, and other levels are left out', () => {
  expect(walk(QUAY, { num: 4, exits: { u: 1 } }, QUAY, STREET, { num: 3, exits: {} })).toEqual({
    1: '0,0,0',
    2: '0,1,0',
    3: '1,2,0',
  });
  expect(walk(QUAY, { num: 9, exits: { w: 1 } })).toEqual({ 1: '0,0,0', 9: '1,0,0' });
  expect(walk(QUAY, { num: 5, exits: { out: 1 } })).toEqual({ 5: '0,0,0' });
});

test('coordinates count for more than exits, and a room that is not joined is not drawn', () => {
  const stray = { num: 7, exits: {}, coords: '8,6,5,0' };
  expect(walk(stray, { ...QUAY, coords: '8,5,5,0' }, { ...STREET, coords: '8,5,7,0' })).toEqual({
    1: '5,5,0',
    2: '5,7,0',
  });
});

test.each([null, 'text', { exits: ['n'] }, { num: {}, coords: 5 }])('%j draws nothing', (info) => {
  expect(walk(QUAY, info)).toEqual({});
});
