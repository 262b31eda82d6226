import { shiftPoint } from '../../basics/written-numbers.js';

const RK = { hundredths: 0x01, whole: 0x02 };

const scratch = new DataView(new ArrayBuffer(8));

/** The shortest digits that give this double back, which are those that a person typed. */
export function doubleText(bytes: Buffer): string {
  return String(bytes.readDoubleLE());
}

/** An RK number is a 30-bit integer or the top of a double, and may count hundredths. */
export function rkText(rk: number): string {
  scratch.setUint32(0, rk & ~(RK.hundredths | RK.whole));
  const text = String(rk & RK.whole ? rk >> 2 : scratch.getFloat64(0));
  // The point is moved in the text, so that no amount is divided as a float.
  const shifted = rk & RK.hundredths ? (shiftPoint(text, -2) ?? text) : text;
  return /^-?\d+\.\d*0$/.test(shifted) ? shifted.replace(/\.?0+$/, '') : shifted;
}
