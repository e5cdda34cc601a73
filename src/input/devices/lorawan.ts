// Uplinks as The Things Network, ChirpStack and Helium hand them on.
import { type Fields, isRecord } from '../cells/kinds';

export const DECODED_KEYS = /^(decoded_payload|payload_fields|object|objectJSON|decoded)$/;
/** They hold the gateways' positions and clocks, and what the network makes of them. */
export const GATEWAY_KEYS =
  /^(rx_?metadata|rx_?info|tx_?info|gateways|gws|hotspots|locations|settings|normalized_payload|correlation_ids|network_ids)$/i;

export const UNDECODED =
  'The LoRaWAN uplink was not decoded. Give the device a payload formatter (a codec) in the network server.';

/** Whether an uplink has bytes from its device, and nothing that was made of them. */
export function isUndecoded(row: Fields): boolean {
  const uplink = row.uplink_message;
  if (isRecord(uplink)) return Boolean(uplink.frm_payload) && !uplink.decoded_payload;
  if (row.payload_raw) return !row.payload_fields;
  if (row.hotspots) return Boolean(row.payload) && !row.decoded;
  return row.fCnt !== undefined && typeof row.data === 'string' && row.data !== '' && !row.object && !row.objectJSON;
}

/** ChirpStack 3 has the decoded payload as JSON within its JSON. */
export function withParsedObject(row: Fields): Fields {
  if (typeof row.objectJSON !== 'string') return row;
  try {
    return { ...row, objectJSON: JSON.parse(row.objectJSON) as unknown };
  } catch {
    return { ...row, objectJSON: undefined };
  }
}
