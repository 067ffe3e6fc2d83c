/** Text that ends a literal or a comment, or starts an interpolation, in some language. */
export const HOSTILE_TEXTS = [
  "",
  "plain",
  `it's "quoted"`,
  'ends in a quote"',
  '"""three""" and """"four""""',
  "ends in a backslash\\",
  "\\n \\u0022 \\(x) \\' \\\\",
  "`${x}` $x {$x} #{x} #$x #@x $& %s",
  '*/ /* /*/ ?> <b> & "# //',
  "one\n  two\n\n\tthree\nSQL\nSQL_\n",
  "  indented\n  \n  lines",
  "carriage\r\nreturn\rnul\0 \u0085 \u2028 \u202e \ufeff",
  "注文 заказ किताब 😀",
];

export const HOSTILE_NAMES = [
  "class",
  "self",
  "2fa",
  "a b-c",
  "",
  "_",
  "$",
  "__proto__",
  "注文",
  "किताब",
  "😀",
  "x²",
  "a_",
];
