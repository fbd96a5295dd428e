import Moatcheck.Graph.Distance

/-!
Moat growing on the distances between the terminals alone. A run is a sequence of phases. During each, a `Regime`
says which terminals share a moat, which pairs are live and which moats grow.
-/
namespace Moatcheck
variable {K : Type} [OrderedField K]

structure View (K : Type) where
  time : K
  radius : Nat → K
  saved : Nat → K
  share : Pair → K

def View.start : View K := ⟨0, fun _ => 0, fun _ => 0, fun _ => 0⟩

structure Regime where
  moat : Nat → Cut
  live : Pair → Bool
  grows : Nat → Bool

def Regime.liveAt (g : Regime) (R : List Pair) (v : Nat) : Nat := (terminals (R.filter g.live)).countP (g.moat v)

def View.budget (s : View K) (R : List Pair) (S : Cut) : K := sum (terminals R) fun v => if S v then s.saved v else 0

def Regime.income (g : Regime) (rule : Rule) (R : List Pair) (v : Nat) : K :=
  if 0 < g.liveAt R v then ofRat rule.epsilon else if g.grows v then -1 else 0

def View.advance (s : View K) (rule : Rule) (R : List Pair) (g : Regime) (t : K) : View K where
  time := s.time + t
  radius v := s.radius v + if g.grows v then t else 0
  saved v := s.saved v + t * g.income rule R v / (terminals R).countP (g.moat v)
  share p := s.share p + if g.live p then t / g.liveAt R p.1 + t / g.liveAt R p.2 else 0

/-- A chain of terminals whose balls touch. -/
inductive Linked (d : Nat → Nat → K) (R : List Pair) (radius : Nat → K) : Nat → Nat → Prop
  | refl (u) : Linked d R radius u u
  | touch {u v} : u ∈ terminals R → v ∈ terminals R → d u v ≤ radius u + radius v → Linked d R radius u v
  | symm {u v} : Linked d R radius u v → Linked d R radius v u
  | trans {u v w} : Linked d R radius u v → Linked d R radius v w → Linked d R radius u w

/-- The pair is dead. -/
def View.Over (s : View K) (rule : Rule) (d : Nat → Nat → K) (R : List Pair) (p : Pair) : Prop :=
  match rule.lambda with
  | some lambda => ofRat lambda * d p.1 p.2 ≤ s.time
  | none => Linked d R s.radius p.1 p.2

/-- The regime can last for the time `t`. Two moats that do not grow may touch without being one. -/
structure Phase (rule : Rule) (d : Nat → Nat → K) (R : List Pair) (s : View K) (g : Regime) (t : K) : Prop where
  positive : 0 < t
  self : ∀ u, g.moat u u
  classes : ∀ u v, g.moat u v → g.moat u = g.moat v
  linked : ∀ u ∈ terminals R, ∀ v ∈ terminals R, g.moat u v → Linked d R s.radius u v
  apart : ∀ u ∈ terminals R, ∀ v ∈ terminals R, g.moat u v = false →
    s.radius u + s.radius v + (if g.grows u then t else 0) + (if g.grows v then t else 0) ≤ d u v
  unfinished : ∃ p ∈ R, g.live p
  lives : ∀ p ∈ R, g.live p →
    match rule.lambda with
    | some lambda => s.time + t ≤ ofRat lambda * d p.1 p.2
    | none => g.moat p.1 p.2 = false
  dead : ∀ p ∈ R, g.live p = false → s.Over rule d R p
  grows : ∀ u ∈ terminals R, g.grows u ↔ 0 < g.liveAt R u ∨ 0 < s.budget R (g.moat u)
  spends : ∀ u ∈ terminals R, g.grows u → g.liveAt R u = 0 → t ≤ s.budget R (g.moat u)

inductive Leads (rule : Rule) (d : Nat → Nat → K) (R : List Pair) : View K → View K → Prop
  | refl (s) : Leads rule d R s s
  | step {s g t last} : Phase rule d R s g t → Leads rule d R (s.advance rule R g t) last → Leads rule d R s last

variable {rule : Rule} {d : Nat → Nat → K} {R : List Pair} {s last : View K} {g : Regime} {t : K} {u v : Nat} {p : Pair}

theorem Leads.snoc {first : View K} (h : Leads rule d R first s) (phase : Phase rule d R s g t) :
    Leads rule d R first (s.advance rule R g t) := by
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
    exact .touch (terminals_subset sub hu) (terminals_subset sub hv) (by grind only)
  | symm _ ih => exact ih.symm
  | trans _ _ first second => exact first.trans second

theorem Linked.advance (h : Linked d R s.radius u v) (nonneg : 0 ≤ t) :
    Linked d R (s.advance rule R g t).radius u v :=
  h.mono (fun _ h => h) fun _ _ => by simp only [View.advance]; grind only

theorem View.Over.advance (h : s.Over rule d R p) (nonneg : 0 ≤ t) : (s.advance rule R g t).Over rule d R p := by
  unfold View.Over at *
  split at h
  · simp only [View.advance]; grind only
  · exact h.advance nonneg

theorem Regime.liveAt_pos : 0 < g.liveAt R u ↔ ∃ p ∈ R, g.live p ∧ (g.moat u p.1 ∨ g.moat u p.2) := by
  simp only [Regime.liveAt, List.countP_pos_iff, mem_terminals, List.mem_filter]
  grind

/-- What its terminals save adds up to the moat's income. -/
theorem View.budget_advance (mem : u ∈ terminals R) (self : g.moat u u)
    (alike : ∀ v ∈ terminals R, g.moat u v → g.moat v = g.moat u ∧ g.grows v = g.grows u) :
    (s.advance rule R g t).budget R (g.moat u) = s.budget R (g.moat u) + t * g.income rule R u := by
  have : (0 : K) < (terminals R).countP (g.moat u) := cast_pos (List.countP_pos_iff.2 ⟨u, mem, self⟩)
  have parts := sum_count (l := terminals R) (g.moat u) (t * g.income rule R u / (terminals R).countP (g.moat u))
  have : ((terminals R).countP (g.moat u) : K) * (t * g.income rule R u / (terminals R).countP (g.moat u)) =
    t * g.income rule R u := by grind only
  rw [← this, ← parts, View.budget, View.budget, ← sum_add]
  refine sum_congr fun v hv => ?_
  split
  next inside => simp only [View.advance, Regime.income, Regime.liveAt, alike v hv inside]; rfl
  next => simp

namespace Phase
variable (h : Phase rule d R s g t)
include h

theorem grows_eq (hu : u ∈ terminals R) (hv : v ∈ terminals R) (same : g.moat u v) : g.grows v = g.grows u := by
  rw [Bool.eq_iff_iff, h.grows u hu, h.grows v hv, Regime.liveAt, Regime.liveAt, h.classes u v same]

theorem grows_of_live (mem : p ∈ R) (live : g.live p) : g.grows p.1 ∧ g.grows p.2 :=
  ⟨(h.grows _ (fst_terminal mem)).2 (.inl (Regime.liveAt_pos.2 ⟨p, mem, live, .inl (h.self _)⟩)),
    (h.grows _ (snd_terminal mem)).2 (.inl (Regime.liveAt_pos.2 ⟨p, mem, live, .inr (h.self _)⟩))⟩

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
      have := h.apart a ha b hb same
      have := h.positive
      have := h.grows_eq mem ha
      have := h.grows_eq mem hb
      grind only

theorem live_iff (mem : p ∈ R) : g.live p ↔ ¬s.Over rule d R p := by
  refine ⟨fun live over => ?_, fun alive => by have := h.dead p mem; grind only⟩
  have lives := h.lives p mem live
  unfold View.Over at over
  split at over <;> simp only [*] at lives
  · have := h.positive
    grind only
  · simp [h.moat_of_linked (fst_terminal mem) (h.grows_of_live mem live).1 over] at lives

theorem shorten {t' : K} (positive : 0 < t') (le : t' ≤ t) : Phase rule d R s g t' :=
  { h with
    positive
    apart := fun u hu v hv apart => by have := h.apart u hu v hv apart; grind only
    lives := fun p mem live => by have := h.lives p mem live; grind only
    spends := fun u hu grows none => le_trans le (h.spends u hu grows none) }

theorem remainder {t' : K} (positive : 0 < t') (lt : t' < t) :
    Phase rule d R (s.advance rule R g t') g (t - t') := by
  have budget u hu := View.budget_advance (s := s) (rule := rule) (t := t') (u := u) hu (h.self u)
    fun v hv same => ⟨(h.classes u v same).symm, h.grows_eq hu hv same⟩
  refine ⟨by grind only, h.self, h.classes, fun u hu v hv same => (h.linked u hu v hv same).advance (le_of_lt positive),
    fun u hu v hv apart => ?_, h.unfinished, fun p mem live => ?_,
    fun p mem dead => (h.dead p mem dead).advance (le_of_lt positive), fun u hu => ?_, fun u hu grows none => ?_⟩
  · have := h.apart u hu v hv apart
    simp only [View.advance]
    clear budget
    grind only
  · have := h.lives p mem live
    simp only [View.advance]
    clear budget
    grind only
  · have := h.grows u hu
    have := h.spends u hu
    rw [budget u hu, Regime.income]
    clear budget
    split
    · grind only
    · split <;> grind only
  · have := h.spends u hu grows none
    rw [budget u hu, Regime.income, if_neg (by omega), if_pos grows]
    clear budget
    grind only

end Phase

theorem View.advance_advance (t' : K) :
    (s.advance rule R g t').advance rule R g (t - t') = s.advance rule R g t := by
  simp only [View.advance, View.mk.injEq, div_eq]
  refine ⟨?_, funext fun _ => ?_, funext fun _ => ?_, funext fun _ => ?_⟩ <;> grind only

theorem Phase.share_le (h : Phase rule d R s g t) (p : Pair) : s.share p ≤ (s.advance rule R g t).share p := by
  have := div_nonneg (le_of_lt h.positive) (cast_nonneg (g.liveAt R p.1))
  have := div_nonneg (le_of_lt h.positive) (cast_nonneg (g.liveAt R p.2))
  simp only [View.advance]
  split <;> grind only

theorem Leads.share_le (h : Leads rule d R s last) (p : Pair) : s.share p ≤ last.share p := by
  induction h with
  | refl => exact le_refl _
  | step phase _ ih => exact le_trans (phase.share_le p) ih

theorem Leads.share_eq (h : Leads rule d R s last) (mem : p ∈ R) (over : s.Over rule d R p) :
    last.share p = s.share p := by
  induction h with
  | refl => rfl
  | step phase _ ih =>
    rw [ih (over.advance (le_of_lt phase.positive))]
    simp [View.advance, phase.live_iff mem, over]

end Moatcheck
