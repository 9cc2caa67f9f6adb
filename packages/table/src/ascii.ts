/** An enum, because the bundler writes its values into the hot loops, whereas a constant becomes a variable. */
export enum Ascii {
  Tab = 9,
  LineFeed = 10,
  CarriageReturn = 13,
  Space = 32,
  Quote = 34,
  Plus = 43,
  Minus = 45,
  Point = 46,
  Zero = 48,
  Colon = 58,
  T = 84,
  Z = 90,
}
