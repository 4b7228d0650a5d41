"""The LaTeX commands that are understood. MathJax, which Moodle uses, knows each of them too."""

from __future__ import annotations


def _table(pairs: str) -> dict[str, str]:
    words = pairs.split()
    return dict(zip(words[::2], words[1::2], strict=True))


LETTERS = _table(
    """alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι
    kappa κ varkappa ϰ lambda λ mu μ nu ν xi ξ omicron ο pi π varpi ϖ rho ρ varrho ϱ sigma σ
    varsigma ς tau τ upsilon υ phi ϕ varphi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ
    Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω varGamma 𝛤 varDelta 𝛥 varTheta 𝛩 varPhi 𝛷
    varOmega 𝛺 ell ℓ hbar ℏ imath ı jmath ȷ infty ∞ partial ∂ nabla ∇ Re ℜ Im ℑ aleph ℵ emptyset ∅
    varnothing ⌀ angle ∠ measuredangle ∡ triangle △ square □ Box □ prime ′ forall ∀ exists ∃
    neg ¬ lnot ¬ top ⊤ bot ⊥ checkmark ✓ dots … ldots … cdots ⋯ vdots ⋮ ddots ⋱ dotsc … dotsb ⋯
    % % $ $ # # & & _ _"""
)
BRACKETS = _table(
    r"""{ { } } lbrace { rbrace } lbrack [ rbrack ] langle ⟨ rangle ⟩ lfloor ⌊ rfloor ⌋ lceil ⌈
    rceil ⌉ vert | lvert | rvert | | ‖ Vert ‖ lVert ‖ rVert ‖ backslash \ """
)
OPERATORS = BRACKETS | _table(
    """times × cdot ⋅ cdotp ⋅ div ÷ pm ± mp ∓ ast ∗ star ⋆ circ ∘ bullet ∙ oplus ⊕ ominus ⊖
    otimes ⊗ odot ⊙ cap ∩ cup ∪ setminus ∖ wedge ∧ land ∧ vee ∨ lor ∨ dagger † le ≤ leq ≤ ge ≥
    geq ≥ leqslant ⩽ geqslant ⩾ lt < gt > ne ≠ neq ≠ ll ≪ gg ≫ approx ≈ sim ∼ simeq ≃ cong ≅
    equiv ≡ propto ∝ doteq ≐ triangleq ≜ lesssim ≲ gtrsim ≳ perp ⟂ parallel ∥ mid ∣ in ∈ notin ∉
    ni ∋ subset ⊂ subseteq ⊆ supset ⊃ supseteq ⊇ to → rightarrow → leftarrow ← gets ←
    leftrightarrow ↔ Rightarrow ⇒ Leftarrow ⇐ Leftrightarrow ⇔ longrightarrow ⟶ longleftarrow ⟵
    Longrightarrow ⟹ Longleftarrow ⟸ Longleftrightarrow ⟺ implies ⟹ impliedby ⟸ iff ⟺ mapsto ↦
    uparrow ↑ downarrow ↓ updownarrow ↕ nearrow ↗ searrow ↘ swarrow ↙ nwarrow ↖
    circlearrowleft ↺ circlearrowright ↻ curvearrowleft ↶ curvearrowright ↷ twoheadrightarrow ↠
    twoheadleftarrow ↞ rightleftharpoons ⇌ therefore ∴ because ∵ colon : sum ∑ prod ∏ int ∫ iint ∬
    iiint ∭ oint ∮ bigcup ⋃ bigcap ⋂"""
)
# What a keyboard offers in place of the signs of mathematics.
TYPED = _table("- − * ∗ · ⋅ – − µ μ \u2126 Ω")
FUNCTIONS = _table(
    """sin no cos no tan no cot no sec no csc no arcsin no arccos no arctan no sinh no cosh no
    tanh no coth no exp no ln no log no lg no arg no deg no dim no ker no min limits max limits
    lim limits sup limits inf limits det limits gcd limits Pr limits"""
)
SPACES = {
    ",": 0.167,
    "thinspace": 0.167,
    ":": 0.222,
    ">": 0.222,
    ";": 0.278,
    "!": -0.167,
    " ": 0.333,
    "space": 0.333,
    "enspace": 0.5,
    "quad": 1.0,
    "qquad": 2.0,
}
EMS_IN = {"em": 1.0, "ex": 0.43, "mu": 1 / 18, "pt": 0.1, "mm": 0.285, "cm": 2.85, "in": 7.23}
ACCENTS = _table(
    """hat \u0302 widehat \u0302 tilde \u0303 widetilde \u0303 bar \u0304 dot \u0307 ddot \u0308
    dddot \u20db vec \u20d7 overrightarrow \u20d7 overleftarrow \u20d6 check \u030c breve \u0306
    acute \u0301 grave \u0300 mathring \u030a"""
)
EFFECTS = ("boxed", "overline", "underline", "overbrace", "underbrace", "cancel", "phantom")
# Each alphabet by the name that Unicode gives it.
ALPHABETS = {
    "mathrm": "UPRIGHT",
    "mathit": "ITALIC",
    "mathbf": "BOLD",
    "boldsymbol": "BOLD ITALIC",
    "mathsf": "SANS-SERIF",
    "mathtt": "MONOSPACE",
    "mathcal": "SCRIPT",
    "mathscr": "SCRIPT",
    "mathbb": "DOUBLE-STRUCK",
    "mathfrak": "FRAKTUR",
}
SWITCHES = {"rm": "UPRIGHT", "it": "ITALIC", "bf": "BOLD", "cal": "SCRIPT"}
SIZES = {"displaystyle": "display", "textstyle": "inline"}
FRACTIONS = {"frac": "", "dfrac": "display", "cfrac": "display", "tfrac": "inline", "binom": ""}
TEXTS = ("text", "textrm", "textnormal", "textup", "mbox", "textbf", "textit")
BIG = {
    size + side: ems
    for size, ems in {"big": 1.2, "Big": 1.8, "bigg": 2.4, "Bigg": 3.0}.items()
    for side in ("", "l", "r", "m")
}
COLOURS = ("black", "blue", "gray", "green", "orange", "purple", "red", "teal")
MATRICES = {
    "matrix": ("", ""),
    "pmatrix": ("(", ")"),
    "bmatrix": ("[", "]"),
    "Bmatrix": ("{", "}"),
    "vmatrix": ("|", "|"),
    "Vmatrix": ("‖", "‖"),
}
ALIGNED = ("aligned", "align", "align*", "split")
GATHERED = ("gathered", "gather", "gather*", "equation", "equation*")
INSTEAD = {
    "degree": r"Write ^\circ.",
    "textdegree": r"Write ^\circ.",
    "SI": r"Write a quantity as 5\,\mathrm{mm}.",
    "qty": r"Write a quantity as 5\,\mathrm{mm}.",
    "si": r"Write a unit as \mathrm{mm}.",
    "unit": r"Write a unit as \mathrm{mm}.",
    "bm": r"Write \boldsymbol.",
    "over": r"Write \frac{a}{b}.",
    "diameter": r"Write \varnothing.",
    "hline": "Write a table with rules in Markdown, outside the maths.",
}
