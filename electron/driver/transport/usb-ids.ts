/** From the id table of CAEN's Android library 4.7.1. Other Linux devices share the id of the Hex. */
const MODEL_OF_USB_ID: Partial<Record<string, string>> = {
  '21e1:0080': 'R1270 Quark Up',
  '21e1:0084': 'R1170I qIDmini',
  '21e1:0085': 'R1240I qID',
  '21e1:0087': 'R1250I Tile',
  '21e1:0089': 'R4320C Hadron',
  '21e1:008a': 'R1175O',
  '0525:a4a7': 'R1290I Hex',
};

/** CAEN, and FTDI, whose bridge chips are on CAEN's boards. */
const LIKELY_VENDORS = ['21e1', '0403'];

/** What a port's USB id suggests. */
export function usbHint(vendorId = '', productId = ''): { likelyReader: boolean; likelyModel?: string } {
  const likelyModel = MODEL_OF_USB_ID[`${vendorId}:${productId}`.toLowerCase()];
  if (likelyModel) return { likelyReader: true, likelyModel };
  return { likelyReader: LIKELY_VENDORS.includes(vendorId.toLowerCase()) };
}
