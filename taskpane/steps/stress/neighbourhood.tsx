import type { ReactElement } from "react";
import { obligorLabel } from "../../../src/report/plots";
import type { Book } from "../../../src/tables/book";
import { listed } from "../../../src/tables/wording";
import { Quiet } from "../../components/layout";
import type { Hit } from "./hits";
import { layOut } from "./neighbourhood-layout";

const WIDTH = 296;
const HEIGHT = 220;
const MARGIN = 18;
const RADIUS = { least: 8.5, most: 16, failed: 10 };
const MOST_FAILED = 6;

interface NeighbourhoodProps {
  readonly book: Book;
  readonly coupling: Float64Array;
  readonly failed: readonly number[];
  /** Numbered from 1 in this order, as in the table under the picture. */
  readonly hits: readonly Hit[];
}

interface Node {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}

export function Neighbourhood({ book, coupling, failed, hits }: NeighbourhoodProps): ReactElement {
  const centre = failed.slice(0, MOST_FAILED);
  const ranked = hits.map(({ obligor }) => obligor);
  const { places, links } = layOut(book.links, centre, ranked);
  const largest = Math.abs(hits[0].extraLoss);
  const nodes = new Map(
    places.map(({ obligor, x, y }): [number, Node] => {
      const hit = hits[ranked.indexOf(obligor)];
      const size = hit && (Math.sqrt(Math.abs(hit.extraLoss) / largest) || 0);
      const radius = hit ? RADIUS.least + (RADIUS.most - RADIUS.least) * size : RADIUS.failed;
      return [obligor, { x: x * (WIDTH / 2 - MARGIN), y: y * (HEIGHT / 2 - MARGIN), radius }];
    }),
  );
  const heights = [...nodes.values()].map(({ y }) => y);
  const [top, bottom] = [Math.min(...heights) - MARGIN, Math.max(...heights) + MARGIN];
  const names = (obligors: readonly number[]): string => listed(obligors, (obligor) => obligorLabel(book, obligor));

  return (
    <figure>
      <svg
        className="cc-network"
        viewBox={`${-WIDTH / 2} ${top} ${WIDTH} ${bottom - top}`}
        role="img"
        aria-label={`Network diagram: the failure of ${names(failed)} reaches ${names(ranked)}.`}
      >
        <marker id="cc-arrow" viewBox="0 0 6 6" refX="6" refY="3" markerWidth="6" markerHeight="6" orient="auto">
          <path d="M0 0L6 3L0 6z" />
        </marker>
        {links.map((link) => {
          const [from, to] = [book.links?.defaulter, book.links?.affected].map((end) => nodes.get(end?.[link] ?? -1));
          return from && to && <Arrow key={link} from={from} to={to} isHelping={coupling[link] < 0} />;
        })}
        {[...nodes].map(([obligor, node]) => {
          const rank = ranked.indexOf(obligor);
          const kind = rank < 0 ? "failed" : hits[rank].pdAfter < hits[rank].pdBefore ? "helped" : "hurt";
          return (
            <g key={obligor} className={`is-${kind}`} transform={`translate(${node.x} ${node.y})`}>
              <title>{obligorLabel(book, obligor)}</title>
              <circle r={node.radius} />
              <text dy="0.35em">{rank < 0 ? "✕" : rank + 1}</text>
            </g>
          );
        })}
      </svg>
      <figcaption>
        <Quiet>
          ✕ fails today. The larger the circle, the larger the change in expected loss; a hollow one gains. Arrows are
          named links. Numbers are those of the table.
        </Quiet>
      </figcaption>
    </figure>
  );
}

function Arrow({ from, to, isHelping }: { from: Node; to: Node; isHelping: boolean }): ReactElement {
  const short = (to.radius + 2) / Math.hypot(to.x - from.x, to.y - from.y);
  return (
    <line
      className={isHelping ? "is-helping" : undefined}
      x1={from.x}
      y1={from.y}
      x2={to.x - (to.x - from.x) * short}
      y2={to.y - (to.y - from.y) * short}
      markerEnd="url(#cc-arrow)"
    />
  );
}
