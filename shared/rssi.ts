export const RSSI_UNITS = ['tenths-dbm', 'dbm', 'raw'] as const;
/** No vendor document gives the unit. Recent readers appear to send tenths of a dBm; older ones are unconfirmed. */
export type RssiUnit = (typeof RSSI_UNITS)[number];

export const DEFAULT_RSSI_UNIT: RssiUnit = 'tenths-dbm';

export function scaleRssi(raw: number, unit: RssiUnit): number {
  return unit === 'tenths-dbm' ? raw / 10 : raw;
}

export function rssiUnitLabel(unit: RssiUnit): string {
  return unit === 'raw' ? 'raw' : 'dBm';
}

export function formatRssi(value: number, unit: RssiUnit): string {
  return value.toFixed(unit === 'tenths-dbm' ? 1 : 0).replace('-', '−');
}
