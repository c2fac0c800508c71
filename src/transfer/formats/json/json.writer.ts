export async function* jsonArray<Item>(
  batches: AsyncIterable<Item[]>,
  convert: (items: Item[]) => object[],
): AsyncGenerator<string> {
  let separator = '\n';
  yield '[';
  for await (const items of batches) {
    if (items.length === 0) continue;
    const records = convert(items).map((record) => JSON.stringify(record));
    yield separator + records.join(',\n');
    separator = ',\n';
  }
  yield '\n]\n';
}
