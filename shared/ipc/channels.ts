export const CALL_CHANNEL = 'readpoint:call';
export const EVENT_CHANNEL = 'readpoint:event';
