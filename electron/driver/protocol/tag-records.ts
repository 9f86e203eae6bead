import { viewOf, type Hex } from '../../../shared/hex';
import { AIR_PROTOCOLS, nameOfCode, type AirProtocol } from '../../../shared/reader-terms';
import { attributeName, ATTRIBUTES as A, fitsAttribute } from './attributes';
import { INVENTORY_FLAG as FLAG } from './codes';
import type { RawAttribute } from './frame';
import { StringCache } from './string-cache';

/** One sighting of a tag. What was not on the wire is undefined, never a filler value. */
export interface TagRead {
  /** The EPC without PC and CRC, or an ISO 18000-6B UID. */
  id: Hex;
  type: AirProtocol | number | undefined;
  source: string | undefined;
  readPoint: string | undefined;
  /** By the reader's clock, which may never have been set. */
  readerTimeMs: number | undefined;
  /** By this computer's clock. */
  receivedAtMs: number;
  /** As sent. Recent readers appear to mean tenths of a dBm. */
  rssiRaw: number | undefined;
  tid: Hex | undefined;
  xpc: number | undefined;
  pc: number | undefined;
  /** Experimental, as is the frequency. */
  phaseDegrees: { begin: number; end: number } | undefined;
  frequencyKhz: number | undefined;
}

const KEEP_ALIVE_TYPE = 2;
const DEGREES_PER_STEP = 0.087;
/** Stands beside the flags of the extras in the set of parts that a record has. */
const HAS_ID = 0x10000;
const EXTRAS = FLAG.rssi | FLAG.tid | FLAG.xpc | FLAG.pc | FLAG.phase | FLAG.frequency;

const SOURCE = A.Source.type;
const READ_POINT = A.ReadPoint.type;
const TIME_STAMP = A.TimeStamp.type;
const TAG_TYPE = A.TagType.type;
const TAG_ID_LENGTH = A.TagIdLength.type;
const TAG_ID = A.TagId.type;
const RSSI = A.Rssi.type;

const names = new StringCache(8, (bytes) => A.Source.decode(bytes));
const ids = new StringCache(14, (bytes) => bytes.toString('hex').toUpperCase());

/**
 * Puts tag records together from attributes. A record has no terminator: it is whole when everything that the flags
 * ask for has come, or when the next one starts.
 */
export class RecordAssembler {
  /** Records thrown away because noise fell inside them or their id had the wrong length. */
  damagedRecords = 0;
  receivedAtMs = 0;

  private finished: TagRead[] = [];
  private current: TagRead | undefined;
  private parts = 0;
  private idBytes = -1;
  private readonly wantedParts: number;

  constructor(private readonly flags: number) {
    this.wantedParts = HAS_ID | (flags & EXTRAS);
  }

  get hasFinished(): boolean {
    return this.finished.length > 0;
  }

  /** The value's size must fit its type, as the framer makes sure. */
  add(type: number, view: DataView, start: number, size: number): void {
    if (type === SOURCE) {
      this.begin().source = names.get(view, start, size);
      return;
    }
    // Only a compact record starts at its id. In any other stream, that id is the rest of a damaged record.
    if (type === TAG_ID && this.flags & FLAG.compact && (!this.current || this.parts & HAS_ID)) this.begin();
    const read = this.current;
    if (!read) return;

    if (type === READ_POINT) read.readPoint = names.get(view, start, size);
    else if (type === TIME_STAMP)
      read.readerTimeMs = view.getUint32(start) * 1000 + Math.floor(view.getUint32(start + 4) / 1000);
    else if (type === TAG_TYPE) read.type = nameOfCode(AIR_PROTOCOLS, view.getUint16(start));
    else if (type === TAG_ID_LENGTH) this.idBytes = view.getUint16(start);
    else if (type === TAG_ID) {
      if (this.parts & HAS_ID || (this.idBytes >= 0 && this.idBytes !== size)) return this.discard();
      read.id = ids.get(view, start, size);
      this.parts |= HAS_ID;
    } else if (type === RSSI) {
      read.rssiRaw = view.getInt16(start);
      this.parts |= FLAG.rssi;
    } else this.parts |= addExtra(read, type, view, start, size);

    if ((this.parts & this.wantedParts) === this.wantedParts) this.finish();
  }

  addAll(attributes: RawAttribute[]): void {
    for (const { type, value } of attributes) {
      const name = attributeName(type);
      if (name && fitsAttribute(A[name], value.length)) this.add(type, viewOf(value), 0, value.length);
    }
  }

  /** Drops the record under way: with no checksum, noise inside it may have changed the id. */
  discard(): void {
    if (this.current) this.damagedRecords++;
    this.current = undefined;
  }

  /** Ends the record under way, with whatever extras it has. */
  finish(): void {
    const read = this.current;
    if (!read) return;
    if (!(this.parts & HAS_ID)) return this.discard();
    const isKeepAlive = this.flags & FLAG.keepAlive && read.type === AIR_PROTOCOLS[KEEP_ALIVE_TYPE];
    if (!isKeepAlive) this.finished.push(read);
    this.current = undefined;
  }

  take(): TagRead[] {
    const reads = this.finished;
    this.finished = [];
    return reads;
  }

  private begin(): TagRead {
    this.finish();
    this.parts = 0;
    this.idBytes = -1;
    return (this.current = {
      id: '',
      type: undefined,
      source: undefined,
      readPoint: undefined,
      readerTimeMs: undefined,
      receivedAtMs: this.receivedAtMs,
      rssiRaw: undefined,
      tid: undefined,
      xpc: undefined,
      pc: undefined,
      phaseDegrees: undefined,
      frequencyKhz: undefined,
    });
  }
}

/** Returns the flag of the part that the attribute completes, if any. */
function addExtra(read: TagRead, type: number, view: DataView, start: number, size: number): number {
  switch (type) {
    case A.Length.type:
      // No TID was read. An empty value may or may not follow.
      return view.getUint16(start) === 0 ? FLAG.tid : 0;
    case A.TagValue.type:
      if (size > 0) read.tid = ids.get(view, start, size);
      return FLAG.tid;
    case A.Xpc.type:
      read.xpc = view.getUint32(start);
      return FLAG.xpc;
    case A.Pc.type:
      // Which half of a four-byte PC holds the word is not documented; the other is zero.
      read.pc = view.getUint16(start + size - 2) || view.getUint16(start);
      return FLAG.pc;
    case A.Phase.type:
      read.phaseDegrees = {
        end: (view.getUint16(start) >> 4) * DEGREES_PER_STEP,
        begin: (view.getUint16(start + 2) >> 4) * DEGREES_PER_STEP,
      };
      return FLAG.phase;
    case A.Frequency.type:
      read.frequencyKhz = view.getUint32(start);
      return FLAG.frequency;
    default:
      return 0;
  }
}
