/** A binary heap of integers that gives the one of lowest rank first. */
export class Frontier {
  private readonly items: number[] = [];
  private readonly ranks: number[] = [];

  push(item: number, rank: number): void {
    const { items, ranks } = this;
    let index = items.length;
    for (let parent = (index - 1) >> 1; index > 0 && ranks[parent] > rank; parent = (index - 1) >> 1) {
      items[index] = items[parent];
      ranks[index] = ranks[parent];
      index = parent;
    }
    items[index] = item;
    ranks[index] = rank;
  }

  pop(): number | undefined {
    const { items, ranks } = this;
    const first = items[0];
    const item = items.pop();
    const rank = ranks.pop();
    if (item === undefined || rank === undefined || items.length === 0) return item;
    let index = 0;
    for (let child = 1; child < items.length; child = 2 * index + 1) {
      if (child + 1 < items.length && ranks[child + 1] < ranks[child]) child++;
      if (ranks[child] >= rank) break;
      items[index] = items[child];
      ranks[index] = ranks[child];
      index = child;
    }
    items[index] = item;
    ranks[index] = rank;
    return first;
  }
}
