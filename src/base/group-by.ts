/** As `Map.groupBy`, which Node 20 lacks. The groups, and the items in each, keep their order. */
export function groupBy<Item, Id>(
  items: Iterable<Item>,
  idOf: (item: Item) => Id,
): Map<Id, [Item, ...Item[]]> {
  const groups = new Map<Id, [Item, ...Item[]]>();
  for (const item of items) {
    const id = idOf(item);
    const group = groups.get(id);
    if (group) group.push(item);
    else groups.set(id, [item]);
  }
  return groups;
}
