import Moatcheck.Graph.Distance

/-!
Moat growing on the distances between the terminals alone. A run is a sequence of phases. During each, a `Regime`
says which terminals share a moat, which pairs are live and which moats grow.
-/
namespace Moatcheck
variable {K : Type} [OrderedField K]

/-- A rule, with the death times of one coalition. -/
structure Law (K : Type) where
  (death : Pair → Option K) (speed : Nat → Rat) (budget : Rat)

/-- The part of a moat's growth that a terminal pays, given the live pairs and the moat. -/
abbrev Part := (Pair → Bool) → Cut → Rat

structure View (K : Type) where
  (time : K) (radius saved : Nat → K) (charge : Part → Pair → K)

def View.start : View K := ⟨0, fun _ => 0, fun _ => 0, fun _ _ => 0⟩

structure Regime where
  (moat : Nat → Cut) (live : Pair → Bool) (grows : Nat → Bool)

def View.budget (s : View K) (R : List Pair) (S : Cut) : K := sum (terminals R) fun v => if S v then s.saved v else 0

namespace Regime
variable (g : Regime) (speed : Nat → Rat) (budget : Rat) (R : List Pair)

def liveAt (v : Nat) : Nat := (terminals (R.filter g.live)).countP (g.moat v)
def rate (v : Nat) : Rat := if 0 < g.liveAt R v then speed (g.liveAt R v) else if g.grows v then 1 else 0
def income (v : Nat) : Rat := g.rate speed R v * if 0 < g.liveAt R v then budget else -1

def payment (part : Part) (p : Pair) : Rat :=
  if p ∈ R ∧ g.live p then
    g.rate speed R p.1 * part g.live (g.moat p.1) + g.rate speed R p.2 * part g.live (g.moat p.2)
  else 0

end Regime

def View.advance (s : View K) (law : Law K) (R : List Pair) (g : Regime) (t : K) : View K where
  time := s.time + t
  radius v := s.radius v + t * ofRat (g.rate law.speed R v)
  saved v := s.saved v + t * ofRat (g.income law.speed law.budget R v) / (terminals R).countP (g.moat v)
  charge part p := s.charge part p + t * ofRat (g.payment law.speed R part p)

/-- A chain of terminals whose balls touch. -/
inductive Linked (d : Nat → Nat → K) (R : List Pair) (radius : Nat → K) : Nat → Nat → Prop
  | refl (u) : Linked d R radius u u
  | touch {u v} : u ∈ terminals R → v ∈ terminals R → d u v ≤ radius u + radius v → Linked d R radius u v
  | symm {u v} : Linked d R radius u v → Linked d R radius v u
  | trans {u v w} : Linked d R radius u v → Linked d R radius v w → Linked d R radius u w

/-- The pair is dead. -/
def View.Over (s : View K) (law : Law K) (d : Nat → Nat → K) (R : List Pair) (p : Pair) : Prop :=
  match law.death p with
  | some death => death ≤ s.time
  | none => Linked d R s.radius p.1 p.2

/-- The regime can last for the time `t`. Two moats that do not grow may touch without being one. -/
structure Phase (law : Law K) (d : Nat → Nat → K) (R : List Pair) (s : View K) (g : Regime) (t : K) : Prop where
  positive : 0 < t
  speeds : ∀ u ∈ terminals R, 0 < g.liveAt R u → 0 < law.speed (g.liveAt R u)
  self : ∀ u, g.moat u u
  classes : ∀ u v, g.moat u v → g.moat u = g.moat v
  linked : ∀ u ∈ terminals R, ∀ v ∈ terminals R, g.moat u v → Linked d R s.radius u v
  apart : ∀ u ∈ terminals R, ∀ v ∈ terminals R, g.moat u v = false →
    (s.advance law R g t).radius u + (s.advance law R g t).radius v ≤ d u v
  unfinished : ∃ p ∈ R, g.live p
  lives : ∀ p ∈ R, g.live p →
    match law.death p with
    | some death => s.time + t ≤ death
    | none => g.moat p.1 p.2 = false
  dead : ∀ p ∈ R, g.live p = false → s.Over law d R p
  grows : ∀ u ∈ terminals R, g.grows u ↔ 0 < g.liveAt R u ∨ 0 < s.budget R (g.moat u)
  spends : ∀ u ∈ terminals R, g.grows u → g.liveAt R u = 0 → t ≤ s.budget R (g.moat u)

inductive Leads (law : Law K) (d : Nat → Nat → K) (R : List Pair) : View K → View K → Prop
  | refl (s) : Leads law d R s s
  | step {s g t last} : Phase law d R s g t → Leads law d R (s.advance law R g t) last → Leads law d R s last

variable {law : Law K} {d : Nat → Nat → K} {R : List Pair} {s last : View K} {g : Regime} {t : K} {u v : Nat}
  {p : Pair} {part : Part}

theorem Leads.snoc {first : View K} (h : Leads law d R first s) (phase : Phase law d R s g t) :
    Leads law d R first (s.advance law R g t) := by
  induction h with
  | refl => exact .step phase (.refl _)
  | step head _ ih => exact .step head (ih phase)

theorem Linked.mono {Q : List Pair} {r r' : Nat → K} (h : Linked d Q r u v) (sub : Q ⊆ R)
    (le : ∀ u ∈ terminals Q, r u ≤ r' u) : Linked d R r' u v := by
  induction h with
  | refl => exact .refl _
  | touch hu hv near =>
    have := le _ hu
    have := le _ hv
    exact .touch (terminals_subset sub hu) (terminals_subset sub hv) (by arith)
  | symm _ ih => exact ih.symm
  | trans _ _ first second => exact first.trans second

theorem Regime.rate_nonneg {speed : Nat → Rat} (positive : 0 < g.liveAt R u → 0 < speed (g.liveAt R u)) :
    0 ≤ g.rate speed R u := by
  unfold Regime.rate
  grind

section
variable (nonneg : 0 ≤ t) (speeds : ∀ u ∈ terminals R, 0 < g.liveAt R u → 0 < law.speed (g.liveAt R u))
include nonneg speeds

theorem Linked.advance (h : Linked d R s.radius u v) : Linked d R (s.advance law R g t).radius u v :=
  h.mono (fun _ h => h) fun u mem => by
    have := mul_nonneg nonneg (ofRat_nonneg (Regime.rate_nonneg (speeds u mem)))
    simp only [View.advance]
    arith

theorem View.Over.advance (h : s.Over law d R p) : (s.advance law R g t).Over law d R p := by
  unfold View.Over at *
  split at h
  · simp only [View.advance]; arith
  · exact h.advance nonneg speeds

end

theorem Regime.liveAt_pos : 0 < g.liveAt R u ↔ ∃ p ∈ R, g.live p ∧ (g.moat u p.1 ∨ g.moat u p.2) := by
  simp only [Regime.liveAt, List.countP_pos_iff, mem_terminals, List.mem_filter]
  grind

/-- What its terminals save adds up to the moat's income. -/
theorem View.budget_advance (mem : u ∈ terminals R) (self : g.moat u u)
    (alike : ∀ v ∈ terminals R, g.moat u v → g.moat v = g.moat u ∧ g.grows v = g.grows u) :
    (s.advance law R g t).budget R (g.moat u) = s.budget R (g.moat u) + t * ofRat (g.income law.speed law.budget R u) :=
        by
  have : (0 : K) < (terminals R).countP (g.moat u) := cast_pos (List.countP_pos_iff.2 ⟨u, mem, self⟩)
  have parts := sum_count
    (l := terminals R) (g.moat u) (t * ofRat (g.income law.speed law.budget R u) / (terminals R).countP (g.moat u))
  have : ((terminals R).countP (g.moat u) : K) *
    (t * ofRat (g.income law.speed law.budget R u) / (terminals R).countP (g.moat u)) =
    t * ofRat (g.income law.speed law.budget R u) := by arith
  rw [← this, ← parts, View.budget, View.budget, ← sum_add]
  refine sum_congr fun v hv => ?_
  split
  next inside => simp only [View.advance, Regime.income, Regime.rate, Regime.liveAt, alike v hv inside]; rfl
  next => simp

theorem View.advance_advance (t' : K) : (s.advance law R g t').advance law R g (t - t') = s.advance law R g t := by
  simp only [View.advance, View.mk.injEq, div_eq]
  refine ⟨?_, funext fun _ => ?_, funext fun _ => ?_, funext fun _ => funext fun _ => ?_⟩ <;> arith

namespace Phase
variable (h : Phase law d R s g t)
include h

theorem grows_eq (hu : u ∈ terminals R) (hv : v ∈ terminals R) (same : g.moat u v) : g.grows v = g.grows u := by
  rw [Bool.eq_iff_iff, h.grows u hu, h.grows v hv, Regime.liveAt, Regime.liveAt, h.classes u v same]

theorem grows_of_live (mem : p ∈ R) (live : g.live p) : g.grows p.1 ∧ g.grows p.2 :=
  ⟨(h.grows _ (fst_terminal mem)).2 (.inl (Regime.liveAt_pos.2 ⟨p, mem, live, .inl (h.self _)⟩)),
    (h.grows _ (snd_terminal mem)).2 (.inl (Regime.liveAt_pos.2 ⟨p, mem, live, .inr (h.self _)⟩))⟩

theorem rate_pos (mem : u ∈ terminals R) (grows : g.grows u) : (0 : K) < ofRat (g.rate law.speed R u) :=
  ofRat_pos (by have := h.speeds u mem; unfold Regime.rate; arith)

theorem rate_idle (mem : u ∈ terminals R) (idle : ¬g.grows u) : g.rate law.speed R u = 0 := by
  rw [Regime.rate, if_neg fun live => idle ((h.grows u mem).2 (.inl live)), if_neg idle]

theorem rate_nonneg (mem : u ∈ terminals R) : (0 : K) ≤ ofRat (g.rate law.speed R u) :=
  ofRat_nonneg (Regime.rate_nonneg (h.speeds u mem))

/-- A growing moat touches no other. -/
theorem moat_of_linked (mem : u ∈ terminals R) (grows : g.grows u) (link : Linked d R s.radius u v) :
    g.moat u v := by
  suffices ∀ a b, Linked d R s.radius a b → g.moat u a = g.moat u b from this u v link ▸ h.self u
  intro a b link
  induction link with
  | refl => rfl
  | symm _ ih => exact ih.symm
  | trans _ _ first second => exact first.trans second
  | @touch a b ha hb near =>
    cases same : g.moat a b with
    | true =>
      have classes := h.classes
      have self := h.self
      exact Bool.eq_iff_iff.2 ⟨fun ua => classes u a ua ▸ same, fun ub => classes u b ub ▸ classes a b same ▸ self a⟩
    | false =>
      have apart := h.apart a ha b hb same
      have outside {v} (hv : v ∈ terminals R) : 0 ≤ t * ofRat (g.rate law.speed R v) ∧
          (g.moat u v → 0 < t * ofRat (g.rate law.speed R v)) :=
        ⟨mul_nonneg (le_of_lt h.positive) (h.rate_nonneg hv),
          fun inside => mul_pos h.positive (h.rate_pos hv (h.grows_eq mem hv inside ▸ grows))⟩
      have := outside ha
      have := outside hb
      simp only [View.advance] at apart
      exact Bool.eq_iff_iff.2 (by arith)

theorem live_iff (mem : p ∈ R) : g.live p ↔ ¬s.Over law d R p := by
  refine ⟨fun live over => ?_, fun alive => by have := h.dead p mem; arith⟩
  have lives := h.lives p mem live
  unfold View.Over at over
  split at over <;> simp only [*] at lives
  · have := h.positive
    arith
  · simp [h.moat_of_linked (fst_terminal mem) (h.grows_of_live mem live).1 over] at lives

theorem shorten {t' : K} (positive : 0 < t') (le : t' ≤ t) : Phase law d R s g t' :=
  { h with
    positive
    apart := fun u hu v hv apart => by
      have := h.apart u hu v hv apart
      have := mul_le_mul_left le (h.rate_nonneg hu)
      have := mul_le_mul_left le (h.rate_nonneg hv)
      simp only [View.advance] at *
      arith
    lives := fun p mem live => by have := h.lives p mem live; grind only
    spends := fun u hu grows none => le_trans le (h.spends u hu grows none) }

theorem remainder {t' : K} (positive : 0 < t') (lt : t' < t) : Phase law d R (s.advance law R g t') g (t - t') := by
  have budget {u} (hu : u ∈ terminals R) (dead : g.liveAt R u = 0) :
      (s.advance law R g t').budget R (g.moat u) = s.budget R (g.moat u) - if g.grows u then t' else 0 := by
    rw [View.budget_advance hu (h.self u) fun v hv same => ⟨(h.classes u v same).symm, h.grows_eq hu hv same⟩]
    by_cases grows : g.grows u <;> simp [Regime.income, Regime.rate, dead, grows, ofRat_neg] <;> arith
  refine ⟨by arith, h.speeds, h.self, h.classes,
    fun u hu v hv same => (h.linked u hu v hv same).advance (le_of_lt positive) h.speeds,
    by rw [View.advance_advance]; exact h.apart, h.unfinished, fun p mem live => ?_,
    fun p mem dead => (h.dead p mem dead).advance (le_of_lt positive) h.speeds, fun u hu => ?_,
      fun u hu grows dead => ?_⟩
  · have := h.lives p mem live
    simp only [View.advance]
    grind only
  · have := h.grows u hu
    have := h.spends u hu
    have := budget hu
    arith
  · have := h.spends u hu grows dead
    have := budget hu dead
    arith

theorem charge_le (nonneg : ∀ live S, 0 ≤ part live S) (mem : p ∈ R) :
    s.charge part p ≤ (s.advance law R g t).charge part p := by
  have each {v} (hv : v ∈ terminals R) := Rat.mul_nonneg (Regime.rate_nonneg (h.speeds v hv)) (nonneg g.live (g.moat v))
  have : 0 ≤ g.payment law.speed R part p := by
    unfold Regime.payment
    split
    · exact Rat.add_nonneg (each (fst_terminal mem)) (each (snd_terminal mem))
    · exact Rat.le_refl
  have := mul_nonneg (le_of_lt h.positive) (ofRat_nonneg this)
  simp only [View.advance]
  arith

end Phase

/-- A run passes through every moment of a phase. -/
theorem Leads.within {first : View K} (h : Leads law d R first s) (phase : Phase law d R s g t) {t' : K}
    (nonneg : 0 ≤ t') (le : t' ≤ t) : Leads law d R first (s.advance law R g t') := by
  rcases Std.le_iff_lt_or_eq.1 nonneg with positive | rfl
  · exact h.snoc (phase.shorten positive le)
  · simpa [View.advance] using h

theorem Leads.charge_le (h : Leads law d R s last) (nonneg : ∀ live S, 0 ≤ part live S) (mem : p ∈ R) :
    s.charge part p ≤ last.charge part p := by
  induction h with
  | refl => exact le_refl _
  | step phase _ ih => exact le_trans (phase.charge_le nonneg mem) ih

theorem Leads.charge_eq (h : Leads law d R s last) (mem : p ∈ R) (over : s.Over law d R p) :
    last.charge part p = s.charge part p := by
  induction h with
  | refl => rfl
  | step phase _ ih =>
    rw [ih (over.advance (le_of_lt phase.positive) phase.speeds)]
    simp [View.advance, Regime.payment, phase.live_iff mem, over]

end Moatcheck
