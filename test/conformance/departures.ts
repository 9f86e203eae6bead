// Where the driver does not do what the vendor's SDK did in our recordings, and why.
import type { ReaderErrorCode } from '../../electron/driver';
import { hasSubCommand } from './inventory-calls';
import type { Exchange } from './recording';

export interface Departure {
  reason: string;
  /** Replaces a piece of the recorded request. */
  sends?: [sdk: string, ours: string];
  result?: unknown;
  /** The ids of the tags that the driver reports. */
  ids?: string[];
  error?: ReaderErrorCode;
}

const EPC_A = '300833B2DDD9014035050001';
const EPC_B = 'E28011700000020F1A2B3C4D5E6F7081';
const tolerated = (reason): Departure => ({ reason, ids: [EPC_A] });
const REFUSED: Departure = { reason: 'A refused stream is a failure.', error: 'bad-parameter' };

/** An `sdk-defect` exchange with a `suggestedRequest` needs no entry: the driver sends that. */
export const DEPARTURES: Record<string, Departure> = {
  'SetProtocol-6': {
    reason: "The SDK sends the code of ISO 18000-6B for EPC 1.19; the vendor's C library sends 5.",
    sends: ['005400000000', '005400000005'],
  },
  'old-NXP_ReadProtect': {
    reason: 'The 2014 build sends sub-command 13 in hex where later ones send it in decimal.',
    sends: ['007913', '00790D'],
  },
  'old-SetAdminPassword': {
    reason: 'The 2014 build sends command AA; later ones and the C library send AC.',
    sends: ['000100AA', '000100AC'],
  },
  'stream-phase-constant': {
    reason:
      "The SDK's PHASE constant, 0200, is a bit that its own parser ignores, so the driver never sends it.",
    sends: ['00670206', '00670006'],
  },
  'WriteTagData_EPC_C1G2-9': {
    reason:
      'The SDK sends more data than the length it gives; the C library and the driver send just that length.',
    sends: ['000A004DA1A2A3A4', '0008004DA1A2'],
  },

  'GetReaderInfo-3': {
    reason: "A model's name may have several words.",
    result: { Model: 'Slate R1260I', SerialNumber: '0012' },
  },
  'GetReaderInfo-4': {
    reason: 'A serial number may be missing.',
    result: { Model: 'R1270', SerialNumber: '' },
  },
  'GetProtocol-5': { reason: 'The manual calls code 2 ISO 18000-6A.', result: 'CAENRFID_ISO18000_6a' },
  'GetBitRate-5': { reason: 'The manual knows code 9.', result: 'PR_ASK_FM0_TX40RX40' },
  'GetSelected_EPC_C1G2-4': { reason: 'In Gen2, 1 means all tags.', result: 'EPC_C1G2_All_SELECTED' },
  'Query_EPC_C1G2-3': { reason: 'Only result 202 means no tag.', error: 'bad-parameter' },
  'ReadTagData_EPC_C1G2-9': { reason: 'The manual wants even lengths.', error: 'invalid-argument' },
  'ReadTagData_EPC_C1G2-11': { reason: 'Less data came than was asked for.', error: 'bad-reply' },
  'ReadTagData_EPC_C1G2-12': { reason: 'More data came than was asked for.', error: 'bad-reply' },

  'inventory-tid-empty-then-pc': tolerated('An empty TID needs no value.'),
  'inventory-pc-4-bytes': tolerated('The manual gives the PC four bytes.'),
  'inventory-rssi-missing': tolerated('A tag without its RSSI is still a tag.'),
  'inventory-rssi-unrequested': tolerated('Extras that were not asked for are passed over.'),
  'inventory-other-source': tolerated('The source is reported as it came.'),
  'inventory-compact-ignored': tolerated('A reader may ignore the compact flag.'),
  'inventory-pc-before-rssi': tolerated('Extras may come in any order.'),
  'GetBufferedData-4': { reason: 'A refusal is not an empty buffer.', error: 'unsupported' },
  'GetBufferedData-5': { reason: 'The records may come in a closed frame.', ids: [EPC_A, EPC_B] },
  'stream-abort-unanswered': tolerated(
    'The manual says that an abort gets no answer, so the driver confirms it with a query.',
  ),
  'stream-refused': REFUSED,
  'stream-refused-closed': REFUSED,
  'stream-keep-alive': { reason: 'A keep-alive record is not a tag.', ids: [EPC_A, EPC_B] },

  'frame-unknown-attribute': { reason: 'Unknown attributes are passed over.', result: 500 },
  'frame-wrong-command-echo': { reason: 'It answers another command.', error: 'timeout' },
  'frame-wrong-vendor': { reason: 'It is noise.', error: 'timeout' },
  'frame-wrong-message-id': { reason: 'It answers another request.', error: 'timeout' },
  'frame-no-reply': { reason: 'Every command has a deadline.', error: 'timeout' },
  'frame-success-without-value': { reason: 'The value is missing.', error: 'bad-reply' },
};

const LEFT_OUT_CALLS =
  /^(PrintScreen|NXP_Calibrate|NXP_InventoryWithBrandIdentifier|ISO180006C_BroadcastSync|EM4325_.*|MAGNUSS.*)$/;
const LEFT_OUT_EXCHANGES = {
  'ReadTagData_EPC_C1G2-10': 'a 200-byte read in one command (the driver splits it)',
  'stream-continuous-only':
    'a continuous inventory that is not framed (the driver has no way to ask for one)',
};

/** What to call an exchange of our recordings that the driver has no call for. */
export function leftOutAs({ id, call, args }: Exchange): string | undefined {
  if (hasSubCommand(args)) return `${call} with a sub-command`;
  return LEFT_OUT_CALLS.test(call) ? call : LEFT_OUT_EXCHANGES[id];
}
