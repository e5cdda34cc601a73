const assert = require('node:assert/strict');
const fc = require('fast-check');
const { bestVertices, outline } = require('#src/template/routes/geometry/fewer-vertices');
const { Line } = require('#src/template/routes/geometry/line');
const { LATE_START, placeAlong, SLIP } = require('#src/template/routes/geometry/placer');
const { apart, between, offSegment, overSurface, positionOf } = require('#src/template/routes/geometry/position');
const { assertClose, checkProperty } = require('../../support/check');

const within = (degrees) => fc.integer({ min: -1000, max: 1000 }).map((step) => (step * degrees) / 1000);
const position = (degrees) => fc.tuple(within(degrees), within(degrees)).map(([a, b]) => positionOf([40 + a, 180 + b]));
const way = (minLength, maxLength) => fc.array(position(0.02), { minLength, maxLength });
const pathsOf = (length, choices) =>
  length === 0
    ? [[]]
    : pathsOf(length - 1, choices).flatMap((path) => Array.from({ length: choices }, (_, next) => [...path, next]));

describe('the geometry of routes', () => {
  it('finds the nearest point of a great circle, however long, across 180°', () => {
    checkProperty(
      fc.property(position(30), position(30), position(30), (point, a, b) => {
        const tried = Array.from({ length: 201 }, (_, step) => apart(point, between(a, b, step / 200)));
        assert.ok(offSegment(point, a, b) <= Math.min(...tried) + 0.01);
      }),
    );
  });

  it('places points along a line as cheaply as any choice of segments does', () => {
    const costOf = (points, feet) =>
      feet.reduce((cost, { along, offset }, i) => {
        const moved = i ? overSurface(points[i - 1], points[i]) : 100;
        const way = i ? SLIP * Math.abs(along - feet[i - 1].along - moved) : LATE_START * along;
        return cost + way + moved * (Math.sqrt(1 + offset / 100) - 1);
      }, 0);
    checkProperty(
      fc.property(way(1, 5), way(1, 4), (vertices, points) => {
        const line = new Line(vertices);
        const feetOf = (path) => path.map((segment, i) => line.footOn(segment, points[i]));
        const costs = pathsOf(points.length, line.segments).map((path) => costOf(points, feetOf(path)));
        assertClose(costOf(points, placeAlong(line, points, 100)), Math.min(...costs));
      }),
    );
  });

  it('picks the vertices that trying every choice picks', () => {
    const costOf = ({ vertices, alongs }, kept) =>
      vertices.reduce((cost, vertex, i) => {
        if (kept.includes(i)) return cost;
        const ends = [kept.findLast((at) => at < i), kept.find((at) => at > i)].map((at) => vertices[at]);
        return cost + (alongs[i + 1] - alongs[i - 1]) * offSegment(vertex, ...ends);
      }, 0);
    checkProperty(
      fc.property(way(5, 8), (vertices) => {
        const [line, last] = [new Line(vertices), vertices.length - 1];
        const choices = pathsOf(2, last).filter(([a, b]) => a > 0 && a < b);
        const kept = bestVertices(line, 4).map((vertex) => line.vertices.indexOf(vertex));
        assertClose(costOf(line, kept), Math.min(...choices.map((inner) => costOf(line, [0, ...inner, last]))));
      }),
    );
  });

  it('outlines a way within its tolerance', () => {
    checkProperty(
      fc.property(way(1, 30), (points) => {
        const line = new Line(outline(points, 500, Infinity));
        assert.ok(points.every((point) => line.nearest(point).offset <= 500));
      }),
    );
  });

  it('keeps the turns of a shuttle, although they lie on one straight line', () => {
    const points = [0, 1, 2, 1, 0, 1, 2].map((step) => positionOf([50 + step / 100, 0]));
    assert.deepEqual(outline(points, 10, 100), [points[0], points[2], points[4], points[6]]);
  });
});
