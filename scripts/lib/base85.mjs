// Four bytes as five letters, which is 6 % shorter than base64. The digits are the characters
// from “(” to “|”, with “~” in place of “<”, so that HTML takes them as plain text.

export function encode(bytes) {
  const words = Buffer.concat([bytes], 4 * Math.ceil(bytes.length / 4));
  const letters = Buffer.alloc((5 * words.length) / 4);
  for (let word = 0; 4 * word < words.length; word++) {
    let value = words.readUInt32BE(4 * word);
    for (let digit = 4; digit >= 0; digit--, value = Math.floor(value / 85)) {
      letters[5 * word + digit] = 40 + (value % 85);
    }
  }
  const length = letters.length - (words.length - bytes.length);
  return letters.toString("latin1", 0, length).replaceAll("<", "~");
}

/** Its source goes into the page, so it may use nothing else of this file. */
export function decode(text) {
  // The highest digit fills a short last group, so that its bytes are not rounded down.
  const letters = new TextEncoder().encode(`${text}||||`);
  const words = new DataView(new ArrayBuffer(4 * Math.ceil(text.length / 5)));
  for (let at = 0, to = 0; to < words.byteLength; to += 4) {
    let value = 0;
    for (const end = at + 5; at < end; at++) {
      value = (Math.imul(value, 85) + (letters[at] === 126 ? 20 : letters[at] - 40)) | 0;
    }
    words.setInt32(to, value);
  }
  return new Uint8Array(words.buffer, 0, Math.floor((4 * text.length) / 5));
}
