import type { Sheet, Span, Style } from "../report/sheet";

/** Rows `row` to `end` − 1, which are all styled alike. Equal styles are one object, so they can key a Map. */
export interface StyleBand {
  readonly row: number;
  readonly end: number;
  /** By column. */
  readonly styles: readonly (Style | undefined)[];
  readonly rowHeight: number | undefined;
}

type Styled = Pick<Sheet, "styles"> & { readonly rows: readonly unknown[] };

/** Flattens a sheet's overlapping styles, from the first row to the last that has cells or a style. */
export function* styleBands({ rows, styles: layers }: Styled): Generator<StyleBand> {
  const startingAt = new Map<number, number[]>();
  const edges = new Set([0, rows.length]);
  layers.forEach(({ span }, index) => {
    edges.add(span.row).add(span.row + span.rowCount);
    if (!startingAt.get(span.row)?.push(index)) startingAt.set(span.row, [index]);
  });

  const combine = styleCombiner();
  const sortedEdges = [...edges].sort((a, b) => a - b);
  let active: number[] = [];
  for (let edge = 0; edge + 1 < sortedEdges.length; edge++) {
    const row = sortedEdges[edge];
    active = [...active, ...(startingAt.get(row) ?? [])]
      .filter((index) => row < layers[index].span.row + layers[index].span.rowCount)
      .sort((a, b) => a - b);

    const styles: (Style | undefined)[] = [];
    let rowHeight: number | undefined;
    for (const { span, style } of active.map((index) => layers[index])) {
      rowHeight = style.rowHeight ?? rowHeight;
      for (let column = span.column; column < span.column + span.columnCount; column++) {
        styles[column] = combine(styles[column], style);
      }
    }
    yield { row, end: sortedEdges[edge + 1], styles, rowHeight };
  }
}

function styleCombiner(): (below: Style | undefined, above: Style) => Style {
  const known = new Map<string, Style>();
  return (below, above) => {
    const given = Object.entries(above).filter(([, value]) => value !== undefined);
    const style = { ...below, ...Object.fromEntries(given) };
    const key = JSON.stringify(style);
    if (!known.has(key)) known.set(key, style);
    return known.get(key) ?? style;
  };
}

/** The rectangles that `mergeAcross` joins, each once. */
export function mergedRows(layers: Sheet["styles"]): Span[] {
  const merges = new Map<string, Span>();
  for (const { span, style } of layers) {
    if (!style.mergeAcross || span.columnCount < 2) continue;
    for (let row = span.row; row < span.row + span.rowCount; row++) {
      merges.set(`${row},${span.column}`, { ...span, row, rowCount: 1 });
    }
  }
  return [...merges.values()];
}
