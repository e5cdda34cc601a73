const assert = require('node:assert/strict');
const { read } = require('../support/reading');
const { gga, gpx, rmc, sentence } = require('../support/route-files');
const { NOW, readStream } = require('../support/stream');

const T = Date.UTC(2025, 5, 14, 10);
const ISO = new Date(T).toISOString();
const EARLIER = '2025-01-01T00:00:00Z';
const here = { latitude: 48, longitude: 11 };
const gateway = { rssi: -90, time: EARLIER, location: { latitude: 1, longitude: 2 } };

const entity = (entity_id, state, attributes) => ({
  entity_id,
  state,
  attributes,
  last_changed: ISO,
  last_updated: ISO,
});
const notice = (params) => ({ src: 'shelly', method: 'NotifyStatus', params: { ts: T / 1000, ...params } });
const chirp = (rest) => ({
  time: ISO,
  deviceInfo: { devEui: 'a1' },
  fCnt: 4,
  fPort: 2,
  dr: 5,
  rxInfo: [gateway],
  ...rest,
});
const sparkplug = (...metrics) => ({
  timestamp: { low: (T % 2 ** 32) | 0, high: Math.floor(T / 2 ** 32) },
  seq: 1,
  metrics,
});
const zWave = (propertyKey, newValue, nodeId = 7) => ({
  type: 'event',
  event: { nodeId, args: { commandClass: 50, endpoint: 0, property: 'value', propertyKey, newValue, prevValue: 1 } },
});
const TELEGRAM = ['/ABC5 meter', '', '0-0:1.0.0(250614120000S)', '1-0:1.8.1(000171.155*kWh)', '1-0:1.7.0(01.250*kW)', '1-0:2.7.0(00.000*kW)', '1-0:21.7.0(01.000*kW)', '0-1:24.2.1(250614115500S)(00227.226*m3)', '!A1B2']; // prettier-ignore

// [name, payloads, what is read, settings]
// prettier-ignore
const DEVICES = [
  ["a Home Assistant trigger's new state", [{ trigger: { from_state: entity('sensor.a', '1'), to_state: entity('sensor.a', '2', { unit_of_measurement: 'kW', ...here }) } }], { points: [2], times: [T], unit: 'kW' }],
  ['a Home Assistant entity that was removed', [{ entity_id: 'sensor.a', old_state: entity('sensor.a', '1'), new_state: null }, { entity_id: 'sensor.a', old_state: null, new_state: entity('sensor.a', '2') }], { points: [2] }],
  ['a Home Assistant tracker', [entity('device_tracker.van', 'home', {}), { ...entity('device_tracker.van', 'not_home', { ...here, battery_level: 5 }), last_changed: EARLIER }], { points: [[48, 11]], times: [T] }],
  ['ChirpStack 4', [chirp({ data: 'AQ==', object: { level: 7, batV: 3.6 } })], { points: [7], times: [T], guessed: 'object.level' }],
  ["ChirpStack's status and join between uplinks", [{ time: ISO, deviceInfo: { devEui: 'a1' }, margin: 7, batteryLevel: 80 }, chirp({ data: '' }), chirp({ data: 'AQ==', object: here })], { points: [[48, 11]] }],
  ['ChirpStack 3', [{ devEUI: 'a1', fCnt: 4, data: 'AQ==', objectJSON: '{"level":7}', rxInfo: [gateway], publishedAt: ISO }], { points: [7], times: [T] }],
  ['The Things Network, with a position of its own registry', [{ received_at: ISO, uplink_message: { f_cnt: 1, frm_payload: 'AQ==', decoded_payload: { level: 7 }, locations: { user: here }, consumed_airtime: '0.06s' } }], { points: [7], times: [T] }],
  ['Helium', [{ dev_eui: 'a1', fcnt: 1, payload: 'AQ==', decoded: { payload: { level: 7 }, status: 'success' }, hotspots: [{ lat: 1, long: 2 }], reported_at: T }], { points: [7], times: [T] }],
  ['a Shelly that first tells of other things', [notice({ sys: { uptime: 5, ram_free: 9 } }), notice({ 'switch:0': { id: 0, output: true } }), notice({ 'switch:0': { id: 0, temperature: { tC: 40, tF: 104 } } }), notice({ 'switch:0': { id: 0, aenergy: { total: 5 } } }), notice({ 'switch:0': { id: 0, apower: 9 } }), notice({ 'switch:0': { id: 0, voltage: 230 } })], { points: [9], times: [T], skipped: 5, unit: 'W' }],
  ["a Shelly's three phases", [{ id: 0, a_act_power: 1, b_act_power: 2, a_aprt_power: 4, a_voltage: 230, total_act_power: 3, total_aprt_power: 5 }], { points: [3], unit: 'W' }],
  ["a Shelly's thermometer", [{ id: 0, tC: 20, tF: 68 }], { points: [20], unit: '°C' }],
  ["a first Shelly's status", [{ time: '12:00', unixtime: T / 1000, serial: 4, relays: [{ ison: true }], meters: [{ power: 9, overpower: 0, timestamp: T / 1000 + 7200, counters: [1, 2, 3], total: 5 }], temperature: 30, ram_free: 5 }], { points: [9], times: [T] }],
  ["Tasmota's last will and state around its sensor", ['Online', { Time: ISO, UptimeSec: 5, LoadAvg: 19, Sleep: 50, POWER: 'ON' }, { StatusSNS: { Time: ISO, ENERGY: { TotalStartTime: EARLIER, Power: 9, ApparentPower: 10, Factor: 0.9 } } }, 'Offline'], { points: [9], times: [T], skipped: 3, guessed: 'StatusSNS.ENERGY.Power' }],
  ['a zigbee2mqtt plug that first only switches', [{ state: 'online' }, { linkquality: 9, state: 'ON' }, { linkquality: 9, state: 'ON', power: 5, device_temperature: 30 }, { linkquality: 9, state: 'OFF' }], { points: [5], skipped: 3 }],
  ['a zigbee2mqtt contact', [{ battery: 90, battery_low: false, contact: true, tamper: false, voltage: 3000, linkquality: 9 }], { points: [1], guessed: 'contact' }],
  ['a plug that sends what has changed', [{ voltage: 230, current: 0.1 }, { voltage: 231 }, { power: 5 }, { current: 0.2 }, { power: 6 }], { points: [5, 6] }],
  ['TP-Link', [{ emeter: { get_realtime: { voltage_mv: 230000, current_ma: 9, power_mw: 1200, total_wh: 4, err_code: 0 } } }], { points: [1200], unit: 'mW' }],
  ["Tuya's named values", [{ devId: 'a', status: [{ code: 'cur_voltage', value: 2301, t: T }] }, { devId: 'a', status: [{ code: 'switch_1', value: true, t: T }, { code: 'cur_power', value: 125, t: T }] }], { points: [125], times: [T], unit: undefined }],
  ["Tuya's data points, once one is chosen", [{ dps: { 20: 2301 } }, { dps: { 18: 5, 19: 125 } }], { points: [125] }, { valueFields: 'dps.19' }],
  ['a Tuya plug, by its mains voltage', [{ dps: { 1: true, 9: 0, 18: 30, 19: 50, 20: 2301 } }, { dps: { 20: 2310 } }, { dps: { 18: 4000, 19: 9000 } }], { points: [50, 9000], guessed: 'dps.19', unit: undefined }],
  ['an older Tuya plug', [{ data: { dps: { 1: true, 4: 30, 5: 50, 6: 1204 } }, deviceId: 'a' }], { points: [50] }],
  ["Tuya's cloud", [{ result: [{ code: 'switch_1', value: true }, { code: 'cur_power', value: 50 }], success: true }], { points: [50] }],
  ['a first Shelly with three phases', [{ emeters: [{ power: 1 }, { power: 2 }, { power: 3 }], total_power: 6 }], { points: [6] }],
  ["a Shelly's replies", [1, 2].map((id) => ({ id, result: { id: 0, source: 'init', output: true, apower: id } })), { points: [1, 2] }],
  ["a Shelly's bare word that it is there", ['true', { id: 0, apower: 5 }, false, 'true', { id: 0, apower: 9 }], { points: [5, 9] }],
  ["Tasmota's greeting, and a meter's three phases", [{ Info1: { Module: 'x' } }, { Info2: { Hostname: 'x' } }, { Info3: { BootCount: 4 } }, { SML: { Total_in: 4, Power_curr: 9, Power_L1: 1, Power_L2: 8 } }], { points: [9] }],
  ["Tasmota's whole status", [{ Status: { Power: 1 }, StatusSNS: { ENERGY: { Power: 9 } }, StatusSTS: { UptimeSec: 4, LoadAvg: 19 } }], { points: [9] }],
  ["a zigbee2mqtt contact with only its battery's voltage", [{ contact: true, voltage: 3005, elapsed: 9, linkquality: 9, device: { networkAddress: 4 } }], { guessed: 'contact' }],
  ['a power that is given twice', [{ power_mw: 1200, power: 1.2, voltage: 230 }], { points: [1.2], unit: 'W' }],
  ['a plug that says where it is', [{ system: { latitude_i: 481000, longitude_i: 115000 }, emeter: { power_mw: 9, voltage_mv: 1 } }], { points: [9] }],
  ['a car that tells its power', [{ ...here, speed: 4, power: 9, voltage: 400 }], { points: [[48, 11]] }],
  ["Tapo's energy usage", [{ today_runtime: 4, month_energy: 9, current_power: 1200 }], { points: [1200], unit: 'mW' }],
  ['FRITZ!DECT', [{ functionbitmask: '35712', powermeter: { voltage: '230051', power: '1200', energy: '7' }, temperature: { celsius: '285' } }], { points: [1200], unit: 'mW' }],
  ["a Z-Wave sensor's battery", [{ commandClass: 128, property: 'level', newValue: 90 }, { commandClass: 49, property: 'Air temperature', newValue: 4 }], { points: [4] }],
  ['a downlink between uplinks', [{ uplink_message: { decoded_payload: { level: 7 } } }, { end_device_ids: { dev_eui: 'a' }, downlink_sent: { decoded_payload: { level: 1 } } }], { points: [7] }],
  ['a gateway that decodes by itself', [{ devEUI: 'a', fCnt: 4, rssi: -90, level: 7 }], { points: [7] }],
  ['Actility', [{ DevEUI_uplink: { DevEUI: 'a', FCntUp: 4, payload_hex: '07', LrrLAT: 1, LrrLON: 2, payload: { level: 7 } } }], { points: [7] }],
  ["Teltonika's position in one text", [{ state: { reported: { ts: T, latlng: '48.0,11.0', sp: 4 } } }], { points: [[48, 11]], times: [T] }],
  ['a position in numbers, and again in text', [{ ...here, Location: '48.0000,11.0000' }], { guessed: 'latitude, longitude' }],
  ["a plug's one power beside its temperature", [{ load_power: 9, voltage: 230, temperature: 30, free_mem: 4, reconnects: 1 }], { points: [9] }],
  ['a Home Assistant sensor whose attributes change', [1, 2].map((at) => entity('sensor.a', at, { device: `phone ${at}` })), { points: [1, 2] }],
  ['hemispheres in fields of their own', [{ lat: 48, latPole: 'S', lon: 11, lonPole: 'W' }], { points: [[-48, -11]] }],
  ['OPC UA, but for bad values', [0, 0x80310000].map((code) => ({ value: { dataType: 'Double', value: 7 }, statusCode: { value: code }, sourceTimestamp: ISO, serverTimestamp: EARLIER })), { points: [7], times: [T] }],
  ['a quality of 0, and a bad one', [{ val: 7, q: 0 }, { val: 0, q: false }, { val: 0, quality: 'Bad_Timeout' }], { points: [7] }],
  ["Sparkplug's unit, beside its controls", [sparkplug({ name: 'Node Control/Scan Rate', value: 3000 }, { name: 'Load', value: 8, properties: { engUnit: { value: 'kW' } } })], { points: [8], unit: 'kW' }],
  ['dates of other things', [{ firmware_date: EARLIER, lastOn: EARLIER, schedule: { on: '07:00' }, power: 9 }], { times: [NaN] }],
  ['Z-Wave JS', [zWave(66561, 230), zWave(65537, 4), zWave(66049, 9), zWave(66817, 0.1)], { points: [9] }],
  ['ESPHome', [{ id: 'sensor-power', value: 9, state: '9.0 W' }], { points: [9] }],
  ["HomeWizard's P1 meter", [{ wifi_strength: 90, total_power_import_kwh: 5, active_power_w: 9, active_power_l1_w: 4, active_power_average_w: 3, any_power_fail_count: 1, gas_timestamp: 250614115500, external: [{ timestamp: 250614115500, value: 7, unit: 'm3' }] }], { points: [9], times: [NaN] }],
  ['a P1 telegram', [TELEGRAM.join('\r\n')], { points: [1.25], times: [T], unit: 'kW' }],
  ['a P1 telegram, line by line', TELEGRAM, { points: [1.25], times: [T] }],
  ["Telegraf's JSON", [{ metrics: [{ name: 'plug', tags: { port: '1' }, fields: { power: 9, voltage: 230 }, timestamp: T / 1000 }] }], { points: [9], times: [T] }],
  ["Telegraf's lines", [`plug,room=back\\ hall power=9i,on=t,note="a, b" ${T}000000\n`], { points: [9], times: [T] }],
  ['SenML', [[{ bn: 'urn:dev:1:', bt: T / 1000, bu: 'W', n: 'voltage', u: 'V', v: 230 }, { n: 'load', t: -1, v: 8 }, { n: 'load', v: 9 }]], { points: [8, 9], times: [T - 1000, T], unit: 'W' }],
  ['SenML without times', [[{ n: 'level', v: 8 }], '[{"n":"level","v":9}]'], { points: [8, 9] }],
  ['Sparkplug, by the aliases of its birth', [sparkplug({ name: 'bdSeq', value: 0 }, { name: 'Node Control/Rebirth', value: false }, { name: 'Power', alias: 1, value: 8 }, { name: 'Voltage', alias: 2, value: 230 }), sparkplug({ alias: 2, value: 231 }), sparkplug({ alias: 1, value: 9 })], { points: [8, 9], times: [T, T] }],
  ['a Sparkplug metric by its name', [sparkplug({ name: 'Speed', value: 8 }), sparkplug({ name: 'Level', value: 1 })], { points: [8] }, { valueFields: 'Speed' }],
  ['a Sparkplug metric by its place', [sparkplug({ name: 'Speed', value: 8, timestamp: T })], { points: [8] }, { valueFields: 'metrics.0.value' }],
  ["OwnTracks' waypoints", [{ _type: 'waypoint', lat: 1, lon: 1, tst: 1.6e9 }, { _type: 'location', lat: 48, lon: 11, tst: T / 1000, created_at: T / 1000 + 9 }], { points: [[48, 11]], times: [T] }],
  ['Traccar', [false, true].map((valid) => ({ position: { id: +valid, deviceId: 1, valid, serverTime: EARLIER, deviceTime: EARLIER, fixTime: ISO, ...here, attributes: { power: 12 } }, device: { id: 1, lastUpdate: EARLIER } })), { points: [[48, 11]], times: [T] }],
  ['gpsd', [{ class: 'VERSION', proto_major: 3 }, { class: 'SKY', xdop: 1, nSat: 4 }, { class: 'TPV', mode: 1 }, { class: 'TPV', device: '/dev/gps', mode: 3, time: ISO, lat: 48, lon: 11 }], { points: [[48, 11]], times: [T], skipped: 3 }],
  ['NMEA with GGA first', ['0,M,,*63', gga([48, 11, T]), rmc([48, 11, T]), sentence('GPVTG,0,T'), gga([49, 11, T + 1000]), rmc([49, 11, T + 1000])], { points: [[48, 11], [49, 11]], times: [T, T + 1000] }],
  ['NMEA with GGA alone', [gga([48, 11, T]), gga([49, 11, T + 1000])], { times: [T, T + 1000] }],
  ['a GPX file', [gpx([[48, 11, T], [49, 11, NOW]])], { times: [T, NOW] }],
  ['numbers with units, and a last will', [null, 'offline', '1,5 kW', Buffer.from('900 W'), 'Connection lost'], { points: [1.5, 0.9], unit: 'kW', skipped: 3 }],
  ['a field by the end of its path', [{ ENERGY: { Power: 9, Current: 1 } }], { points: [1], guessed: undefined, unit: 'A' }, { valueFields: 'current' }],
  ['live readings after a log with other names', ['time,load\n2025-06-14,1\n2025-06-15,2', { level: 3 }], { points: [1, 2, 3] }],
  ['the vehicles of successive trips', [{ trip: 1, vehicle: 'a', ...here }, { trip: 2, vehicle: 'b', ...here }], { skipped: 0 }, { mode: 'field', idField: 'trip' }],
  ['words as states', ['unknown', 'off', 'idle', 'offline', 'door open', 'unavailable', 'off'], { points: ['idle', 'door open', 'off'] }, { wordsAreStates: true }],
  ['a state in a field', [{ state: 'washing', linkquality: 9 }], { points: ['washing'] }, { wordsAreStates: true }],
  ["a Home Assistant state's word", [entity('sensor.washer', 'rinse')], { points: ['rinse'] }, { wordsAreStates: true }],
  ['a first "off" of a machine that is known to send states', ['off', 'on', 'washing'], { points: ['off', 'on', 'washing'] }, { wordsAreStates: true, expectsStates: true }],
  ['numbers after a word', ['booting', '5', 6], { points: [5, 6] }, { wordsAreStates: true }],
];

// [name, payloads, the error, the points that may still be read, settings]
// prettier-ignore
const REFUSED = [
  ['an uplink that nothing decoded', [chirp({ data: 'AQ==', object: { level: 7 } }), chirp({ data: 'AQ==' })], /not decoded/, [7]],
  ['such an uplink in a wrapper', [{ result: chirp({ data: 'AQ==' }) }], /not decoded/, []],
  ['a formatter that only hands the bytes on', [{ uplink_message: { frm_payload: 'AQI=', decoded_payload: { bytes: [1, 2] } } }], /not decoded/, []],
  ["Loriot's bytes and gateways", [{ EUI: 'a', fcnt: 1, data: '0102', gws: [here] }], /not decoded/, []],
  ["AWS's bytes", [{ PayloadData: 'AQ==', WirelessMetadata: { LoRaWAN: { DevEui: 'a', FCnt: 1 } } }], /not decoded/, []],
  ["a Shelly's two clamps", [0, 1].map((id) => ({ id, act_power: id, aprt_power: 4 })), /"id"/, [0]],
  ['two LoRaWAN devices', ['a1', 'b2'].map((devEui, level) => chirp({ deviceInfo: { devEui }, object: { level } })), /groupBy to "payload.deviceInfo.devEui"/, [0]],
  ["a Shelly's two channels", [notice({ 'switch:0': { apower: 1 } }), notice({ 'switch:1': { apower: 2 } })], /switch:1.apower/, [1]],
  ["Tuya's data points", [{ dps: { 4: 5, 5: 125, 6: 21, 19: 1 } }], /Tuya.*"dps.19"/, []],
  ['two Z-Wave nodes', [zWave(66049, 1, 7), zWave(66049, 2, 8)], /nodeId/, [1]],
  ['two ESPHome sensors', ['sensor-power', 'sensor-voltage'].map((id, value) => ({ id, value, state: '' })), /"id"/, [0]],
  ['two Sparkplug aliases', [sparkplug({ alias: 1, value: 8 }), sparkplug({ alias: 2, value: 9 })], /alias/, [8]],
  ['two Telegraf hosts', ['plug,room=a power=1', 'plug,room=b power=2'], /tags.room/, [1]],
  ['two SenML devices', [[{ bn: 'a', v: 1 }], [{ bn: 'b', v: 2 }]], /"a" and "b"/, [1]],
  ['a stream of link qualities', [1, 2, 3].map((linkquality) => ({ linkquality })), /"linkquality".*valueFields/, []],
  ['a field that a whole report lacks', [{ power: 1, voltage: 2 }], /valueFields names "watts".*"power", "voltage"/, [], { valueFields: 'watts' }],
  ['a field that no update has', [notice({ 'switch:0': { apower: 1 } })], /valueFields names "watts".*apower/, [], { valueFields: 'watts' }],
  ['words, unless they are states', ['idle'], /"idle" is not a number/, []],
];

describe('reading devices', () => {
  for (const [name, payloads, expected, settings] of DEVICES) {
    it(`reads ${name}`, () => {
      const found = readStream(payloads, settings);
      assert.deepEqual(found, { ...found, ...expected, errors: [] });
    });
  }

  for (const [name, payloads, error, points, settings] of REFUSED) {
    it(`refuses ${name}`, () => {
      const found = readStream(payloads, settings);
      assert.match(String(found.errors[0]), error);
      assert.deepEqual(found.points, points);
    });
  }

  it('reads a log of messages as it reads them one by one', () => {
    for (const [name, payloads, { points }, settings] of DEVICES) {
      if (
        settings ||
        !points ||
        !payloads.every((payload) => payload?.constructor === Object && !payload.metrics?.[0].fields)
      )
        continue;
      assert.deepEqual(read(JSON.stringify(payloads)).points, points, name);
    }
  });

  it('lists the fields of a message that it refused', () => {
    const { availableFields } = readStream([{ time: ISO, air: { temperature: 4, humidity: 50 } }]);
    assert.deepEqual(availableFields, ['air.temperature', 'air.humidity']);
  });
});
