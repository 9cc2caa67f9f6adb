import type { Profile, ProfileSpec, Wire, WireSpec } from '../circuit/types';

/** [x, y, z] in spin space. */
export type Vector = readonly [number, number, number];

/** What a layer has in common with a wire. */
type Shared = 'type' | 'length' | 'conductance' | 'inelastic' | 'spinFlip' | 'gap' | 'phase' | 'coupling' | 'debye';

interface SpinFields<Exchange, Field> {
  /** The exchange field, in the unit of energy. Each of its three components is a number, or samples. Default: none. */
  readonly exchange: Exchange;
  /** Constant gauge fields, in inverse lengths: one along the stack, and up to two across it. Default: none. */
  readonly spinOrbitField: Field;
  /** The rate of spin-orbit scattering, in the unit of energy. It harms triplets alone. Default: 0. */
  readonly spinOrbitScattering: number;
  /** The rate of orbital depairing, in the unit of energy. It harms singlets and triplets alike. Default: 0. */
  readonly depairing: number;
}

/** A diffusive layer. A ferromagnet is one with an `exchange`. */
export interface Layer
  extends Pick<Wire, Shared>,
    SpinFields<readonly [Profile, Profile, Profile], { readonly along: Vector; readonly across: readonly Vector[] }> {}

/** A layer as you describe it. */
export interface LayerSpec
  extends Pick<WireSpec, Shared>,
    Partial<
      SpinFields<
        ArrayLike<ProfileSpec>,
        { readonly along?: ArrayLike<number>; readonly across?: ArrayLike<ArrayLike<number>> }
      >
    > {}

interface Interface<V, Mixing = V> {
  /** That of a tunnel barrier, in the unit of `length / conductance`, whatever its polarization. Default: 0, for none. */
  readonly resistance?: number;
  /** The barrier passes spins along this vector better, by 1 ± its length, which is at most 1. It needs a resistance. */
  readonly polarization?: V;
  /** How reflection turns spins, as a conductance. It needs a resistance. At a junction, it may be one for each side. */
  readonly spinMixing?: Mixing;
}

type NodeOf<V> =
  | ({ readonly type: 'vacuum' } & Pick<Interface<V>, 'spinMixing'>)
  | ({ readonly type: 'normal' } & Interface<V>)
  | ({
      readonly type: 'superconductor';
      readonly gap: number;
      readonly phase?: number;
      readonly inelastic?: number;
    } & Interface<V>)
  | ({ readonly type: 'junction' } & Interface<V, V | readonly [V, V]>);

/** A vacuum or a reservoir at an end of the stack, or a junction between two layers. */
export type StackNode = NodeOf<Vector>;
export type StackNodeSpec = NodeOf<ArrayLike<number>>;

/** A checked, frozen stack with its defaults filled in. It is its own JSON form. */
export interface Stack {
  readonly format: '@num/usadel/stack';
  readonly version: 1;
  /** k_B T, in the unit of energy ħD / L₀². */
  readonly temperature: number;
  readonly layers: readonly Layer[];
  readonly nodes: readonly StackNode[];
}

/** A stack as you describe it. */
export interface StackSpec {
  /** k_B T, in the unit of energy ħD / L₀². It may be 0. */
  readonly temperature: number;
  readonly layers: readonly LayerSpec[];
  /** One more than the layers: node k comes before layer k. Default: vacuum at both ends, and clean junctions. */
  readonly nodes?: readonly StackNodeSpec[];
}
