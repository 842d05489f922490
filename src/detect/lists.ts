/** Gives the list with one more item. Most lists here stay at one, and V8 would make room for 17 on the first push. */
export function appended<T>(list: T[] | undefined, item: T): T[] {
  if (list === undefined || list.length === 0) return [item];
  list.push(item);
  return list;
}
