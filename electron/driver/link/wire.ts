import { ReaderError } from '../../../shared/reader-errors';
import { ABORT_BYTE } from '../protocol/codes';
import { COMMANDS, type CommandName, type RequestOf } from '../protocol/commands';
import { encodeFields, encodeFrame, type Frame } from '../protocol/frame';
import { Framer } from '../protocol/framer';
import type { Transport } from '../transport/transport';
import type { Traffic } from './traffic';

export interface Request {
  command: CommandName;
  body: Buffer[];
}

export function requestFor<Name extends CommandName>(command: Name, values: RequestOf<Name>): Request {
  return { command, body: encodeFields(COMMANDS[command].request, values) };
}

/** Whoever is waiting for the reader. There is one at a time. */
export interface Receiver {
  /** The frame that answers the request. */
  reply?(frame: Frame): void;
  attribute(type: number, view: DataView, start: number, size: number): void;
  records?(view: DataView, at: number, end: number): number;
  noise?(): void;
  beforeChunk?(): void;
  afterChunk?(): void;
  failed(error: ReaderError): void;
}

export interface WireObserver {
  traffic(traffic: Traffic): void;
  lost(error: ReaderError): void;
}

/** The bytes are only good during the call. */
export type WireTap = (direction: 'sent' | 'received', bytes: Uint8Array) => void;

/** Numbers the requests, and hands each reply to the receiver that asked for it. Any other reply is dropped. */
export class Wire {
  receivedBytes = 0;
  /** Set once the link is gone. */
  failure: ReaderError | undefined;
  tap: WireTap | undefined;

  private readonly framer: Framer;
  private nextId = 0;
  private receiver: Receiver | undefined;
  private awaited: { id: number; command: CommandName; request: Buffer; sentAtMs: number } | undefined;

  constructor(
    private readonly transport: Transport,
    readonly observer: WireObserver,
  ) {
    this.framer = new Framer('reply', {
      frame: (frame) => this.onFrame(frame),
      attribute: (type, view, start, size) => this.receiver?.attribute(type, view, start, size),
      records: (view, at, end) => this.receiver?.records?.(view, at, end) ?? at,
      noise: (bytes) => {
        observer.traffic({ kind: 'noise', byteCount: bytes.length });
        this.receiver?.noise?.();
      },
    });
    transport.listen({
      data: (bytes) => {
        const receiver = this.receiver;
        this.receivedBytes += bytes.length;
        this.tap?.('received', bytes);
        receiver?.beforeChunk?.();
        this.framer.push(bytes);
        receiver?.afterChunk?.();
      },
      lost: (cause) => {
        const error = new ReaderError('link-lost', { details: cause?.message, cause });
        this.fail(error);
        observer.lost(error);
      },
    });
  }

  /** The awaited reply has begun, and is sound so far. */
  get isReplyArriving(): boolean {
    return this.awaited !== undefined && this.framer.unfinishedFrameId === this.awaited.id;
  }

  send({ command, body }: Request, receiver: Receiver): void {
    if (this.failure) return receiver.failed(this.failure);
    const id = this.nextId;
    this.nextId = (id + 1) & 0xffff;
    const request = encodeFrame('request', id, COMMANDS[command].code, body);
    this.framer.reset();
    this.receiver = receiver;
    this.awaited = { id, command, request, sentAtMs: Date.now() };
    this.write(request);
  }

  /** Lets bare attributes through to the receiver, until `release`. */
  followOpenReply(receiver: Receiver): void {
    if (this.failure) return receiver.failed(this.failure);
    this.receiver = receiver;
    this.framer.acceptsBareAttributes = true;
  }

  sendAbort(): void {
    if (this.failure) return;
    this.observer.traffic({ kind: 'abort' });
    this.write(Uint8Array.of(ABORT_BYTE));
  }

  release(error?: ReaderError): void {
    this.reportExchange({ failure: error?.code });
    this.receiver = undefined;
    this.framer.acceptsBareAttributes = false;
  }

  async close(): Promise<void> {
    this.fail(new ReaderError('not-connected'));
    await this.transport.close();
  }

  private write(bytes: Uint8Array): void {
    this.tap?.('sent', bytes);
    this.transport.write(bytes);
  }

  private fail(error: ReaderError): void {
    this.failure ??= error;
    this.receiver?.failed(error);
  }

  private onFrame(frame: Frame): void {
    if (this.awaited?.id !== frame.id || COMMANDS[this.awaited.command].code !== frame.command) {
      return this.observer.traffic({ kind: 'late-reply', reply: frame.bytes });
    }
    this.reportExchange({ reply: frame.bytes });
    this.receiver?.reply?.(frame);
  }

  private reportExchange(outcome: { reply?: Buffer; failure?: ReaderError['code'] }): void {
    if (!this.awaited) return;
    const { command, request, sentAtMs } = this.awaited;
    this.awaited = undefined;
    this.observer.traffic({
      kind: 'exchange',
      command,
      request,
      durationMs: Date.now() - sentAtMs,
      ...outcome,
    });
  }
}
