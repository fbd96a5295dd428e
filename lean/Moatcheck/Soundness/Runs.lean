import Moatcheck.Checker.Run
import Moatcheck.Soundness.Generic
import Moatcheck.Soundness.Violation

/-!
The checker's run follows the events of the generic point. At the true point some of its waits are 0, and the others
are phases of the true run.
-/
namespace Moatcheck
variable {K : Type} [OrderedField K] {c : Setting} {run : Run} {g : Regime} {wait : Form} {x : Var → K} {rest : Generic K}
  {u v : Nat} {p : Pair}

def Run.view (run : Run) (x : Var → K) : View K :=
  ⟨run.time.eval x, fun v => (run.radius.get v).eval x, fun v => (run.saved.get v).eval x, fun p => (run.paid p).eval x⟩

abbrev metricAt (x : Var → K) (u v : Nat) : K := x (.between u v)

theorem Run.view_grow (x : Var → K) : (run.grow c g wait).view x = (run.view x).advance c.rule c.pairs g (wait.eval x) := by
  have income v : (ofRat (Run.income c g v) : K) = g.income c.rule c.pairs v := by
    simp only [Run.income, Regime.income, apply_ite ofRat, ofRat_neg, ofRat_one, ofRat_zero]
  simp only [Run.view, Run.grow, View.advance, Table.get_of, View.mk.injEq, div_eq, Form.eval_add, true_and]
  refine ⟨funext fun v => ?_, funext fun v => ?_, funext fun p => ?_⟩
  · split <;> simp
  · simp only [Form.eval_scale, ofRat_mul, ofRat_inv, ofRat_nat, income]; arith
  · split
    · simp only [Form.eval_add, Form.eval_scale, ofRat_add, ofRat_inv, ofRat_nat]; arith
    · simp

theorem Run.eval_budget (S : Cut) : (run.budget c S).eval x = (run.view x).budget c.pairs S := by
  rw [Run.budget, Form.eval_total, sum_filter]
  rfl

theorem Run.eval_slack (p : Pair) :
    (run.slack p).eval x = metricAt x p.1 p.2 - ((run.view x).radius p.1 + (run.view x).radius p.2) := by
  simp [Run.slack, Run.view]

theorem Run.eval_timeLeft (lambda : Rat) (p : Pair) :
    (run.timeLeft lambda p).eval x = ofRat lambda * metricAt x p.1 p.2 - (run.view x).time := by
  simp [Run.timeLeft, Run.view]

theorem Run.moat_iff : (run.regime c).moat u v ↔ (labels c.size run.merges).get u = (labels c.size run.merges).get v :=
  beq_iff_eq

theorem Run.classes (h : (run.regime c).moat u v) : (run.regime c).moat u = (run.regime c).moat v := by
  simp only [Run.regime, Run.moat_iff.1 h]

theorem Run.grows_iff : (run.regime c).grows v ↔
    0 < (run.regime c).liveAt c.pairs v ∨ (run.budget c ((run.regime c).moat v)).isZero = false := by
  simp only [Run.regime, Table.get_of, Regime.liveAt, Bool.or_eq_true, decide_eq_true_eq, Bool.not_eq_true']

theorem Run.mem_gaps : p ∈ Run.gaps c g ↔ (p.1 ∈ c.points ∧ p.2 ∈ c.points ∧ p.1 < p.2) ∧ g.moat p.1 p.2 = false := by
  simp only [Run.gaps, List.mem_filter, mem_twosOf, Bool.not_eq_true']

structure Setting.Sane (c : Setting) : Prop where
  lambda : 0 < c.rule.lambda.getD 1
  epsilon : 0 ≤ c.rule.epsilon
  points : ∀ u, u ∈ c.points ↔ u ∈ terminals c.pairs

/-- The run is right for the generic point near `x`. -/
structure Run.Follows (c : Setting) (x : Var → K) (rest : Generic K) (run : Run) : Prop where
  leads : Leads c.rule (metricAt x) c.pairs .start (run.view x)
  merges : ∀ p ∈ run.merges, Linked (metricAt x) c.pairs (run.view x).radius p.1 p.2
  gaps : ∀ p ∈ Run.gaps c (run.regime c), (rest.near x).Nonneg (run.slack p)
  live : ∀ p ∈ run.live, p ∈ c.pairs ∧ match c.rule.lambda with
    | some lambda => (rest.near x).Nonneg (run.timeLeft lambda p)
    | none => (run.regime c).moat p.1 p.2 = false
  dead : ∀ p ∈ c.pairs, p ∉ run.live → (run.view x).Over c.rule (metricAt x) c.pairs p
  budgets : ∀ v ∈ terminals c.pairs, (rest.near x).Nonneg (run.budget c ((run.regime c).moat v))
  paid : ∀ p, (rest.near x).Nonneg (run.paid p)

theorem Run.follows_start (lambda : 0 < c.rule.lambda.getD 1) (ends : ∀ p ∈ c.pairs, p.1 ≠ p.2)
    (distances : ∀ p, (rest.near x).Positive (.distance p)) : (Run.start c).Follows c x rest where
  leads := by simpa [Run.view, Run.start, View.start] using Leads.refl (rule := c.rule) (d := metricAt x) (R := c.pairs) .start
  merges := by simp [Run.start]
  gaps p _ := (distances p).nonneg.congr fun x => by simp [Run.slack, Run.start]; arith
  live p mem := by
    refine ⟨mem, ?_⟩
    split
    next kind =>
      rw [kind] at lambda
      exact ((distances p).scale lambda).nonneg.congr fun x => by simp [Run.timeLeft, Run.start]; arith
    next => simpa [Run.regime, Run.start, labels] using ends p mem
  dead _ mem absent := absurd mem absent
  budgets _ _ := .inr (by simp [Run.budget, Run.start])
  paid _ := Generic.nonneg_nil

theorem inv_cast_nonneg (n : Nat) : 0 ≤ (n : Rat)⁻¹ := by
  rcases Nat.eq_zero_or_pos n with rfl | pos
  · simp
  · exact Rat.le_of_lt (Rat.inv_pos.2 (Rat.natCast_pos.2 pos))

theorem Run.Follows.events_nonneg (h : run.Follows c x rest) (sane : c.Sane) :
    ∀ event ∈ run.events c (run.regime c), (rest.near x).Nonneg event := by
  simp only [Run.events, List.forall_mem_append, List.forall_mem_map, List.forall_mem_flatMap, List.mem_filter, Option.mem_toList]
  exact ⟨⟨fun p mem => (h.gaps p mem.1).scale (inv_cast_nonneg _), fun lambda kind p mem => by
    simpa only [kind] using (h.live p mem).2⟩, fun v mem => h.budgets v ((sane.points v).1 mem.1)⟩

/-- No event comes before `wait` at the generic point. -/
structure Run.Next (c : Setting) (x : Var → K) (rest : Generic K) (run : Run) (wait : Form) : Prop where
  sane : c.Sane
  follows : run.Follows c x rest
  unfinished : run.live ≠ []
  nonneg : (rest.near x).Nonneg wait
  least : ∀ event ∈ run.events c (run.regime c), (rest.near x).Nonneg (event.sub wait)

namespace Run.Next
variable (h : run.Next c x rest wait)
include h

theorem gap (mem : p ∈ Run.gaps c (run.regime c)) : (rest.near x).Nonneg ((run.grow c (run.regime c) wait).slack p) := by
  have after (x : Var → K) : ((run.grow c (run.regime c) wait).slack p).eval x =
      (run.slack p).eval x - Run.rate (run.regime c) p * wait.eval x := by
    simp only [Run.eval_slack, Run.view_grow, View.advance, Run.rate, cast_add]
    by_cases a : (run.regime c).grows p.1 <;> by_cases b : (run.regime c).grows p.2 <;> simp [a, b] <;> arith
  rcases Nat.eq_zero_or_pos (Run.rate (run.regime c) p) with zero | pos
  · exact (h.follows.gaps p mem).congr fun x => by rw [after, zero, cast_zero]; arith
  have := cast_pos (K := K) pos
  refine ((h.least _ (List.mem_append_left _ (List.mem_append_left _ (List.mem_map_of_mem
    (List.mem_filter.2 ⟨mem, decide_eq_true pos⟩))))).scale (c := Run.rate (run.regime c) p) Rat.natCast_nonneg).congr fun x => ?_
  simp only [after, Form.eval_scale, Form.eval_sub, ofRat_inv, ofRat_nat]
  arith

theorem death {lambda : Rat} (kind : c.rule.lambda = some lambda) (mem : p ∈ run.live) :
    (rest.near x).Nonneg ((run.timeLeft lambda p).sub wait) :=
  h.least _ (List.mem_append_left _ (List.mem_append_right _ (by
    simpa only [kind, Option.toList_some, List.flatMap_singleton] using List.mem_map_of_mem mem)))

theorem spends (mem : v ∈ terminals c.pairs) (grows : (run.regime c).grows v) (dead : (run.regime c).liveAt c.pairs v = 0) :
    (rest.near x).Nonneg ((run.budget c ((run.regime c).moat v)).sub wait) :=
  h.least _ (List.mem_append_right _ (List.mem_map.2 ⟨v, List.mem_filter.2 ⟨(h.sane.points v).2 mem, by simp [grows, dead]⟩, rfl⟩))

theorem phase (positive : 0 < wait.eval x) : Phase c.rule (metricAt x) c.pairs (run.view x) (run.regime c) (wait.eval x) where
  positive
  self _ := Run.moat_iff.2 rfl
  classes _ _ := Run.classes
  linked _ _ _ _ same := labels_induct ⟨.refl, .symm, .trans⟩ h.follows.merges (Run.moat_iff.1 same)
  apart u hu v hv apart := by
    have gap {u v} hu hv lt apart :=
      (h.gap (p := (u, v)) (Run.mem_gaps.2 ⟨⟨(h.sane.points u).2 hu, (h.sane.points v).2 hv, lt⟩, apart⟩)).value
    simp only [Run.eval_slack, Run.view_grow, View.advance] at gap
    rcases Nat.lt_trichotomy u v with lt | rfl | lt
    · have := gap hu hv lt apart; arith
    · simp [Run.regime] at apart
    · have := gap hv hu lt (BEq.comm.trans apart)
      rw [metricAt, Var.between_comm] at this
      rw [metricAt]
      arith
  unfinished := (List.exists_mem_of_ne_nil _ h.unfinished).imp fun p mem => ⟨(h.follows.live p mem).1, List.contains_iff_mem.2 mem⟩
  lives p _ live := by
    have mem := List.contains_iff_mem.1 live
    split
    next kind => have := (h.death kind mem).value; rw [Form.eval_sub, Run.eval_timeLeft] at this; arith
    next kind => simpa only [kind] using (h.follows.live p mem).2
  dead p mem dead := h.follows.dead p mem (by simpa [Run.regime] using dead)
  grows u mem := by
    rw [← Run.eval_budget]
    refine ⟨fun grows => (Nat.eq_zero_or_pos _).symm.imp_right fun dead => ?_, fun cause => Run.grows_iff.2 (cause.imp_right fun pos => ?_)⟩
    · have := (h.spends mem grows dead).value
      rw [Form.eval_sub] at this
      arith
    · exact Bool.eq_false_iff.2 fun zero => Std.lt_irrefl (Form.eval_of_isZero (x := x) zero ▸ pos)
  spends u mem grows dead := by
    have := (h.spends mem grows dead).value
    rw [Form.eval_sub, Run.eval_budget] at this
    arith

theorem leads : Leads c.rule (metricAt x) c.pairs .start ((run.grow c (run.regime c) wait).view x) := by
  rw [Run.view_grow]
  rcases Std.le_iff_lt_or_eq.1 h.nonneg.value with positive | zero
  · exact h.follows.leads.snoc (h.phase positive)
  · simpa [← zero, View.advance] using h.follows.leads

theorem budget (mem : v ∈ terminals c.pairs) :
    (rest.near x).Nonneg ((run.grow c (run.regime c) wait).budget c ((run.regime c).moat v)) := by
  have after (x : Var → K) := View.budget_advance (s := run.view x) (rule := c.rule) (t := wait.eval x) mem
    (Run.moat_iff (run := run) (c := c) |>.2 rfl) fun u _ same => ⟨(Run.classes same).symm, by
      rw [Bool.eq_iff_iff, Run.grows_iff, Run.grows_iff, Regime.liveAt, Regime.liveAt, Run.classes same]⟩
  simp only [← Run.view_grow, ← Run.eval_budget, Regime.income] at after
  by_cases live : 0 < (run.regime c).liveAt c.pairs v
  · exact ((h.follows.budgets v mem).add (h.nonneg.scale h.sane.epsilon)).congr fun x => by
      rw [after, if_pos live, Form.eval_add, Form.eval_scale]; arith
  by_cases grows : (run.regime c).grows v
  · exact (h.spends mem grows (by omega)).congr fun x => by rw [after, if_neg live, if_pos grows, Form.eval_sub]; arith
  · exact (h.follows.budgets v mem).congr fun x => by rw [after, if_neg live, if_neg grows]; arith

theorem after : ((run.grow c (run.regime c) wait).settle c (run.regime c)).Follows c x rest := by
  let grown := run.grow c (run.regime c) wait
  let next := grown.settle c (run.regime c)
  have larger {u v} (same : (run.regime c).moat u v) : (next.regime c).moat u v :=
    Run.moat_iff.2 (labels_induct (r := fun u v => (labels c.size next.merges).get u = (labels c.size next.merges).get v)
      ⟨fun _ => rfl, .symm, .trans⟩ (fun _ mem => labels_edge (List.mem_append_right _ mem)) (Run.moat_iff.1 same))
  have merges : ∀ p ∈ next.merges, Linked (metricAt x) c.pairs (grown.view x).radius p.1 p.2 := by
    refine List.forall_mem_append.2 ⟨fun p mem => ?_, fun p mem => Run.view_grow x ▸ (h.follows.merges p mem).advance h.nonneg.value⟩
    have ⟨gap, zero⟩ := List.mem_filter.1 mem
    have ⟨⟨first, second, _⟩, _⟩ := Run.mem_gaps.1 gap
    have := Run.eval_slack (x := x) p ▸ Form.eval_of_isZero (x := x) zero
    exact .touch ((h.sane.points _).1 first) ((h.sane.points _).1 second) (by arith)
  refine ⟨h.leads, merges, fun p mem => h.gap ?_, fun p mem => ?_, fun p mem dead => ?_, fun v _ => ?_, fun p => ?_⟩
  · exact Run.mem_gaps.2 ((Run.mem_gaps.1 mem).imp_right fun apart => Bool.eq_false_iff.2 (Bool.eq_false_iff.1 apart <| larger ·))
  · have ⟨old, lives⟩ := List.mem_filter.1 mem
    refine ⟨(h.follows.live p old).1, ?_⟩
    split
    next kind => exact (h.death kind old).congr fun x => by simp [Run.timeLeft, Run.settle, Run.grow]; arith
    next kind => simp only [kind] at lives; exact Bool.not_eq_true' _ |>.mp lives
  · show (grown.view x).Over ..
    by_cases old : p ∈ run.live
    case neg => exact Run.view_grow x ▸ (h.follows.dead p mem old).advance h.nonneg.value
    have dies := mt (fun lives => List.mem_filter.2 ⟨old, lives⟩) dead
    unfold View.Over
    split
    next lambda kind =>
      have := Form.eval_of_isZero (f := grown.timeLeft lambda p) (x := x) (by simpa [kind] using dies)
      rw [Run.eval_timeLeft] at this
      arith
    next kind => exact labels_induct (size := c.size) ⟨.refl, .symm, .trans⟩ merges (by simpa [kind] using! dies)
  · -- A new moat is a union of old ones.
    refine union_of_classes (P := fun l => (rest.near x).Nonneg (Form.total l grown.saved.get)) (run.regime c).moat
      (fun _ => Run.moat_iff.2 rfl) (fun _ _ => Run.classes) Generic.nonneg_nil
      (fun l p a b => (a.add b).congr fun x => by simpa using sum_split p) _ fun u mem => ?_
    have ⟨mem, inside⟩ := List.mem_filter.1 mem
    rw [List.filter_filter, List.filter_congr (q := (run.regime c).moat u)]
    · exact h.budget mem
    · exact fun w _ => Bool.and_eq_left_iff_imp.2 fun same => Run.classes inside ▸ larger same
  · simp only [Run.settle, Run.grow]
    split
    · exact (h.follows.paid p).add (h.nonneg.scale (Rat.add_nonneg (inv_cast_nonneg _) (inv_cast_nonneg _)))
    · exact h.follows.paid p

end Run.Next
end Moatcheck
