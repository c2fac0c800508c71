/** Splits rows so that no statement has more parameters than the engines take. */
export function* batchesOf<Row>(rows: Row[], size = 1000): Generator<Row[]> {
  for (let start = 0; start < rows.length; start += size) yield rows.slice(start, start + size);
}
