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

/** A reservoir of normal metal, with a Fermi distribution. */
export interface NormalTerminal {
  readonly type: 'normal';
  /** The chemical potential, measured from the superconductors', in the unit of energy ħD / L₀². Default: 0. */
  readonly potential: number;
  /** k_B T, in the unit of energy. Absent if the terminal is at the circuit's temperature. */
  readonly temperature?: number;
  /** That of a tunnel barrier before each of its wires, in the unit of `length / conductance`. Default: 0, for none. */
  readonly resistance: number;
}

/** A reservoir of BCS superconductor, at the potential 0. */
export interface SuperconductingTerminal {
  readonly type: 'superconductor';
  /** The energy gap |Δ|, in the unit of energy ħD / L₀². It does not follow the temperature. */
  readonly gap: number;
  /** The phase of Δ, in radians. Default: 0. */
  readonly phase: number;
  /** k_B T, in the unit of energy. Absent if the terminal is at the circuit's temperature. */
  readonly temperature?: number;
  /** The rate Γ that broadens its spectrum, as E + iΓ, in the unit of energy. Default: 0. */
  readonly inelastic: number;
  /** That of a tunnel barrier before each of its wires, in the unit of `length / conductance`. Default: 0, for none. */
  readonly resistance: number;
  /** If true, it takes no quasiparticles even above its gap, so their charge and energy pile up at it. Default: false. */
  readonly chargeImbalance?: boolean;
}

/** A point where wires meet. */
export interface Junction {
  readonly type: 'junction';
  /** That of a tunnel barrier between exactly two wires, in the unit of `length / conductance`. Default: 0, for none. */
  readonly resistance: number;
}

/** A dead end, through which nothing flows. */
export interface Vacuum {
  readonly type: 'vacuum';
}

export type Terminal = NormalTerminal | SuperconductingTerminal;
export type CircuitNode = Terminal | Junction | Vacuum;

/** The fields of a wire, whose profiles have one form as they are given and another once they are checked. */
interface WireFields<Gap, Real> {
  /** The index of the node at the position 0. */
  readonly from: number;
  /** The index of the node at the position 1. */
  readonly to: number;
  /** A normal wire ignores its `gap`, `phase`, `coupling` and `debye`. Default: `normal`. */
  readonly type: 'normal' | 'superconductor';
  /** In any unit L₀, which sets the unit of energy ħD / L₀². The wire's Thouless energy is 1 / length². Default: 1. */
  readonly length: number;
  /** Conductivity times cross-section: the wire's resistance is `length / conductance`, in any unit. Default: 1. */
  readonly conductance: number;
  /** The rate Γ that broadens its spectrum, as E + iΓ, in the unit of energy. It relaxes no distribution. Default: 0. */
  readonly inelastic: number;
  /** The pair-breaking rate, in the unit of energy. A bulk spectrum is gapless from `spinFlip` = `gap` on. Default: 0. */
  readonly spinFlip: number;
  /** The phase from a magnetic flux, in radians. It adds to the phase at `to` less that at `from`. Default: 0. */
  readonly phaseJump: number;
  /** The order parameter |Δ|, in the unit of energy: a number, or samples along the wire. Default: 0. */
  readonly gap: Gap;
  /** The phase of Δ, in radians: a number, or samples along the wire. Default: 0. */
  readonly phase: Real;
  /** The BCS coupling λ, which has no unit, for a self-consistent gap: a number, or samples. Default: 0. */
  readonly coupling: Real;
  /** The Debye energy at which the coupling ends, in the unit of energy: a number, or samples. Default: 0. */
  readonly debye: Real;
}

/** A diffusive wire between two nodes. */
export interface Wire extends WireFields<GapProfile, Profile> {}

/** A checked, frozen circuit with its defaults filled in. It is its own JSON form. */
export interface Circuit {
  readonly format: '@num/usadel/circuit';
  readonly version: 1;
  /** k_B T, in the unit of energy ħD / L₀². */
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

/** A wire as you describe it. Only `from` and `to` are required. */
export interface WireSpec extends Needing<WireFields<ProfileSpec | ComplexSamples, ProfileSpec>, 'from' | 'to'> {}

/** A circuit as you describe it. */
export interface CircuitSpec {
  /** k_B T of each terminal that has none of its own, in the unit of energy ħD / L₀². It may be 0. */
  readonly temperature: number;
  /** The terminals, junctions and dead ends. */
  readonly nodes: readonly NodeSpec[];
  /** The wires, which name their nodes by index. */
  readonly wires: readonly WireSpec[];
}
