/** Source code is no capture: its arrays look like traffic, but only running it tells what is sent. */

const SIGNS_OF_CODE = [
  /^#\s*(include\s*[<"]|define\s+\w|pragma\s|ifn?def\s)/,
  // A statement or a declaration in C and its relatives.
  /(\w\(.*\)|\w\]?\s*=.*|\})\s*;\s*(\/[/*].*)?$/,
  /^(void|static|const|unsigned|byte|u?int\w*|pub|fn|let)\s.*[{=(]/,
  // An array and its rows.
  /[\w\]]\s*=\s*(bytes\(|bytearray\(|&)?[[{(]\s*($|[[{(]|0[xb]|\d+\s*,)/,
  /^[[{(][^\]})]*,[^\]})]*[\]})]\s*,/,
  // Python, and calls of a bus library in any language.
  /^(def \w+\(|import \w+$|from [\w.]+ import )/,
  /\b(Wire\d?|SPI|i2c\d?|spi\d?|bus)\.\w+\(|\bHAL_(I2C|SPI)_\w+\(/,
];

export const isCode = (text: string): boolean => {
  const start = text.slice(0, 300);
  return SIGNS_OF_CODE.some((sign) => sign.test(start));
};

/** A log may look so too, but then its lines start with an address. */
export const isArrayRow = (text: string): boolean =>
  /^(0[xb][\da-f]+,\s*)+(\/[/*].*)?$/i.test(text);

/**
 * Stands in for Arduino's `Wire`, and prints each write as a line of hex. Only the bytes that Wire
 * accepts are printed, so an overflow of its buffer shows too.
 */
const LOGGING_SKETCH = `struct WireLog : Stream {
  template <class... A> void begin(A... a) { Serial.begin(9600); Wire.begin(a...); }
  void setClock(long hz) { Wire.setClock(hz); }
  void beginTransmission(int to) { Wire.beginTransmission(to); Serial.print("\\nI2C: "); Serial.print(2 * to, HEX); }
  size_t write(uint8_t b) { if (!Wire.write(b)) return 0; Serial.print(' '); Serial.print(b, HEX); return 1; }
  size_t write(int b) { return write((uint8_t)b); }
  using Print::write;
  int endTransmission(bool stop = true) { int r = Wire.endTransmission(stop); Serial.print(" result="); Serial.println(r); return r; }
  template <class... A> int requestFrom(A... a) { return Wire.requestFrom(a...); }
  int available() { return Wire.available(); } int read() { return Wire.read(); } int peek() { return Wire.peek(); }
} wireLog;
#define Wire wireLog`;

export const SOURCE_CODE_ADVICE = `This is source code, not a capture. To see what it sends, run it: make it print each transfer as a line of hex, on I²C with the address first, and decode that log. In an Arduino sketch that uses Wire, paste these lines below its #include lines, and copy what the serial monitor shows at 9600 baud:

${LOGGING_SKETCH}`;
