import { useCount } from '../inventory/count/count-store';
import { useList } from '../inventory/list-store';
import { addTo, Catalogue, type Product, type Tally } from './products';

/** Sorts the tags of one list into products, each tag once. */
export class Sorter {
  readonly catalogue = new Catalogue();
  /** By row. */
  readonly productOf: Product[] = [];
  readonly unexpected: Tally = new Map();
  private readonly basis = Sorter.basis();
  private readonly listed: Tally = new Map();
  private readonly found: Tally = new Map();
  private readonly foundEpcs = new Set<string>();

  constructor() {
    for (const { item } of useCount.getState().expected.values())
      addTo(this.listed, this.catalogue.productOf(item));
  }

  private static basis(): unknown[] {
    const { expected, productNames, pictures } = useCount.getState();
    return [useList.getState().tags, expected, productNames, pictures];
  }

  get isOutdated(): boolean {
    return Sorter.basis().some((part, index) => part !== this.basis[index]);
  }

  get missing(): Tally {
    const missing: Tally = new Map();
    for (const [product, listed] of this.listed) {
      const count = listed - (this.found.get(product) ?? 0);
      if (count > 0) missing.set(product, count);
    }
    return missing;
  }

  sortNewTags(): void {
    const { expected } = useCount.getState();
    for (const tag of useList.getState().tags.slice(this.productOf.length)) {
      const { epc } = tag.row;
      const item = expected.get(epc)?.item;
      const product = this.catalogue.productOf(item ?? { epc, gtin: tag.identity?.gtin });
      this.productOf.push(product);
      if (!item) addTo(this.unexpected, product);
      else if (!this.foundEpcs.has(epc)) addTo(this.found, product);
      if (item) this.foundEpcs.add(epc);
    }
  }
}
