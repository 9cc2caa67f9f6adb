/**
 * Samples at ascending `positions` that run from 0 to 1. They are joined by straight lines, or with `degree` d by a
 * polynomial through each run of d + 1 samples, where neighbouring runs share an end.
 */
export interface Samples<List = ArrayLike<number>> {
  readonly positions: List;
  readonly values: List;
  readonly degree?: number;
}

/** Like `Samples`, for a gap whose real and imaginary parts are interpolated, so that it may pass through 0. */
export interface ComplexSamples<List = ArrayLike<number>> {
  readonly positions: List;
  readonly re: List;
  readonly im: List;
  readonly degree?: number;
}

/** A quantity along a wire: a constant, evenly spaced samples from end to end, or samples at given positions. */
export type ProfileSpec = number | ArrayLike<number> | Samples;
export type Profile = number | Samples<readonly number[]>;
export type GapProfile = Profile | ComplexSamples<readonly number[]>;

export interface NormalTerminal {
  readonly type: 'normal';
  readonly potential: number;
  /** Absent if the terminal is at the circuit's temperature. */
  readonly temperature?: number;
  readonly resistance: number;
}

export interface SuperconductingTerminal {
  readonly type: 'superconductor';
  readonly gap: number;
  readonly phase: number;
  /** Absent if the terminal is at the circuit's temperature. */
  readonly temperature?: number;
  readonly inelastic: number;
  readonly resistance: number;
}

export interface Junction {
  readonly type: 'junction';
  readonly resistance: number;
}

export interface Vacuum {
  readonly type: 'vacuum';
}

export type Terminal = NormalTerminal | SuperconductingTerminal;
export type CircuitNode = Terminal | Junction | Vacuum;

export interface Wire {
  readonly from: number;
  readonly to: number;
  readonly type: 'normal' | 'superconductor';
  readonly length: number;
  /** Conductivity times cross-section: the wire's resistance is `length / conductance`. */
  readonly conductance: number;
  readonly inelastic: number;
  readonly spinFlip: number;
  readonly phaseJump: number;
  readonly gap: GapProfile;
  readonly phase: Profile;
  readonly coupling: Profile;
  readonly debye: Profile;
}

/** A checked, frozen circuit with its defaults filled in. It is its own JSON form. */
export interface Circuit {
  readonly format: '@num/usadel/circuit';
  readonly version: 1;
  readonly temperature: number;
  readonly nodes: readonly CircuitNode[];
  readonly wires: readonly Wire[];
}

type Needing<T, Keys extends keyof T> = Partial<T> & Pick<T, Keys>;

export type NodeSpec =
  | Needing<NormalTerminal, 'type'>
  | Needing<SuperconductingTerminal, 'type' | 'gap'>
  | Needing<Junction, 'type'>
  | Vacuum;

export interface WireSpec extends Needing<Omit<Wire, 'gap' | 'phase' | 'coupling' | 'debye'>, 'from' | 'to'> {
  readonly gap?: ProfileSpec | ComplexSamples;
  readonly phase?: ProfileSpec;
  readonly coupling?: ProfileSpec;
  readonly debye?: ProfileSpec;
}

export interface CircuitSpec {
  readonly temperature: number;
  readonly nodes: readonly NodeSpec[];
  readonly wires: readonly WireSpec[];
}
