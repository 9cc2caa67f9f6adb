// Any text in a form that pdfLaTeX sets as it stands, with no package.

const ESCAPES: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '`': '\\textasciigrave{}',
  // At the start of a row, these would be read as part of the \\ before it.
  '[': '{[}',
  '*': '{*}',
};

/** Each entry is a character and then its command in mathematics. */
const SYMBOLS =
  'αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa λlambda μmu νnu ξxi πpi ' +
  'ϖvarpi ρrho ϱvarrho σsigma ςvarsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ' +
  'ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ∆Delta ≤leq ≥geq ⩽leq ⩾geq ≦leq ≧geq ≠neq ≈approx ≃simeq ≅cong ≡equiv ∼sim ∝propto ≪ll ≫gg ∓mp ' +
  '∞infty ∂partial ∇nabla √surd ∑sum ∏prod ∫int ∈in ∉notin ∩cap ∪cup ⊂subset ∅emptyset ∠angle ⊥perp ∥parallel ⊙odot ☉odot ⊕oplus ' +
  '⊗otimes ⋅cdot ∙cdot ∘circ ∗ast ⋯cdots ↔leftrightarrow ⇒Rightarrow ⇔Leftrightarrow ⇌rightleftharpoons ℏhbar ħhbar ℓell ⟨langle ⟩rangle';
/** Characters that are set as others. */
const LOOKALIKES = 'ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX οo ∕/ ℉°F';
const SIGNS: Record<string, string> = { '−': '$-$', '′': "$'$", '″': "$''$" };

const RAISED = /[⁰¹²³⁴-ⁿⁱ]+/g;
const LOWERED = /[₀-₎ₐ-ₓₕ-ₜᵢ-ᵥ]+/g;
/** Letters and quotes that LaTeX has, but not in its default font encoding. */
const ONLY_IN_T1 = /[ĄąĘęĮįŲųǪǫÐðÞþĐđŊŋ«»‹›„‚]/g;

function entryFor(list: string, character: string): string | undefined {
  return list
    .split(' ')
    .find((entry) => entry[0] === character)
    ?.slice(1);
}

function symbol(character: string): string {
  const command = entryFor(SYMBOLS, character);
  return command ? `$\\${command}$` : (SIGNS[character] ?? entryFor(LOOKALIKES, character) ?? character);
}

function script(mark: string, characters: string): string {
  return `$${mark}{\\mathrm{${characters.normalize('NFKC').replaceAll('−', '-')}}}$`;
}

export function latexText(text: string): string {
  return text
    .normalize('NFC')
    .replace(/[\\~^<>|`[*&%$#_{}]/g, (character) => ESCAPES[character] ?? `\\${character}`)
    .replace(/[\p{Cc}\u2000-\u200a\u2028\u2029\u202f]+/gu, ' ')
    .replace(/[\u200b-\u200f\u2060\ufeff]/g, '')
    .replace(/([-',])(?=\1)/g, '$1{}') // Two of these would join into a dash or a quote.
    .replace(RAISED, (characters) => script('^', characters))
    .replace(LOWERED, (characters) => script('_', characters))
    .replace(ONLY_IN_T1, '{\\fontencoding{T1}\\selectfont $&}')
    .replace(/[\u0127\u0370-\u03ff\u2032-\u2aff]/g, symbol);
}
