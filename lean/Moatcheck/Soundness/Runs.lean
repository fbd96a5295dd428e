import Moatcheck.Checker.Run
import Moatcheck.Soundness.Violation

/-!
The checker's run follows the events of the generic point. At the true point some of its waits are 0, and the others
are phases of the true run.
-/
namespace Moatcheck
variable {K : Type} [OrderedField K] {c : Setting} {run : Run} {g : Regime} {wait : Form} {x : Var →
    K} {rest : Generic K}
  {u v : Nat} {p : Pair}

def Run.view (run : Run) (x : Var → K) : View K :=
  ⟨run.time.eval x, fun v => (run.radius.get v).eval x, fun v => (run.saved.get v).eval x,
    fun part p => (run.paid part p).eval x⟩

abbrev metricAt (x : Var → K) (u v : Nat) : K := x (.between u v)

def Setting.law (c : Setting) (x : Var → K) : Law K := ⟨fun p => (c.deaths.lookup p).map (·.eval x), c.speed, c.budget⟩

theorem Run.view_grow (x : Var → K) :
    (run.grow c g wait).view x = (run.view x).advance (c.law x) c.pairs g (wait.eval x) := by
  simp only [Run.view, Run.grow, View.advance, Setting.law, Table.get_of, View.mk.injEq, div_eq, Form.eval_add,
    Form.eval_scale,
    ofRat_mul, ofRat_inv, ofRat_nat, true_and]
  refine ⟨funext fun v => ?_, funext fun v => ?_, funext fun _ => funext fun p => ?_⟩ <;> arith

theorem Run.eval_budget (S : Cut) : (run.budget c S).eval x = (run.view x).budget c.pairs S := by
  rw [Run.budget, Form.eval_total, sum_filter]
  rfl

theorem Run.eval_slack (p : Pair) :
    (run.slack p).eval x = metricAt x p.1 p.2 - ((run.view x).radius p.1 + (run.view x).radius p.2) := by
  simp [Run.slack, Run.view]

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
  speeds : ∀ live ≤ 2 * c.pairs.length, 0 < live → 0 < c.speed live
  budget : 0 ≤ c.budget
  points : ∀ u, u ∈ c.points ↔ u ∈ terminals c.pairs

theorem Setting.Sane.speed (sane : c.Sane) (g : Regime) (u : Nat) :
    0 < g.liveAt c.pairs u → 0 < c.speed (g.liveAt c.pairs u) :=
  sane.speeds _ (live_terminals_le ..)

theorem Setting.Sane.rate (sane : c.Sane) (g : Regime) (u : Nat) : 0 ≤ g.rate c.speed c.pairs u :=
  Regime.rate_nonneg (sane.speed g u)

/-- The run is right for the point near `x`. -/
structure Run.Follows (c : Setting) (x : Var → K) (rest : Generic K) (run : Run) : Prop where
  leads : Leads (c.law x) (metricAt x) c.pairs .start (run.view x)
  merges : ∀ p ∈ run.merges, Linked (metricAt x) c.pairs (run.view x).radius p.1 p.2
  gaps : ∀ p ∈ Run.gaps c (run.regime c), (rest.near x).Nonneg (run.slack p)
  live : ∀ p ∈ run.live, p ∈ c.pairs ∧ match c.deaths.lookup p with
    | some death => (rest.near x).Nonneg (death.sub run.time)
    | none => (run.regime c).moat p.1 p.2 = false
  dead : ∀ p ∈ c.pairs, p ∉ run.live → (run.view x).Over (c.law x) (metricAt x) c.pairs p
  budgets : ∀ v ∈ terminals c.pairs, (rest.near x).Nonneg (run.budget c ((run.regime c).moat v))
  paid : ∀ part, (∀ live S, 0 ≤ part live S) → ∀ p, (rest.near x).Nonneg (run.paid part p)

theorem Run.follows_start (deaths : ∀ p, ∀ death ∈ c.deaths.lookup p, (rest.near x).Nonneg death)
    (ends : ∀ p ∈ c.pairs, p.1 ≠ p.2) (distances : ∀ p, (rest.near x).Nonneg (.distance p)) :
    (Run.start c).Follows c x rest where
  leads := by
    simpa [Run.view, Run.start, View.start] using Leads.refl (law := c.law x) (d := metricAt x) (R := c.pairs) .start
  merges := by simp [Run.start]
  gaps p _ := (distances p).congr fun x => by simp [Run.slack, Run.start]; arith
  live p mem := by
    refine ⟨mem, ?_⟩
    split
    next kind => exact (deaths p _ kind).congr fun x => by simp [Run.start]; arith
    next => simpa [Run.regime, Run.start, labels] using ends p mem
  dead _ mem absent := absurd mem absent
  budgets _ _ := Generic.nonneg_nil.congr (by simp [Run.budget, Run.start])
  paid _ _ _ := Generic.nonneg_nil

theorem Run.Follows.events_nonneg (h : run.Follows c x rest) (sane : c.Sane) :
    ∀ event ∈ run.events c (run.regime c), (rest.near x).Nonneg event := by
  simp only [Run.events, List.forall_mem_append, List.forall_mem_map, List.forall_mem_filterMap, List.mem_filter,
    Table.get_of]
  refine ⟨⟨fun p mem _ eq => ?_, fun p mem _ kind => by simpa only [kind] using (h.live p mem).2⟩,
    fun v mem => h.budgets v ((sane.points v).1 mem.1)⟩
  split at eq <;> cases eq
  exact (h.gaps p mem).scale (inv_nonneg (K := Rat) (Rat.add_nonneg (sane.rate ..) (sane.rate ..)))

/-- No event comes before `wait` at the point. -/
structure Run.Next (c : Setting) (x : Var → K) (rest : Generic K) (run : Run) (wait : Form) : Prop where
  sane : c.Sane
  follows : run.Follows c x rest
  unfinished : run.live ≠ []
  nonneg : (rest.near x).Nonneg wait
  least : ∀ event ∈ run.events c (run.regime c), (rest.near x).Nonneg (event.sub wait)

namespace Run.Next
variable (h : run.Next c x rest wait)
include h

theorem gap (mem : p ∈ Run.gaps c (run.regime c)) :
    (rest.near x).Nonneg ((run.grow c (run.regime c) wait).slack p) := by
  obtain ⟨closing, eq⟩ : ∃ r, (run.regime c).rate c.speed c.pairs p.1 + (run.regime c).rate c.speed c.pairs p.2 = r :=
    ⟨_, rfl⟩
  have after (x : Var → K) :
      ((run.grow c (run.regime c) wait).slack p).eval x = (run.slack p).eval x - ofRat closing * wait.eval x := by
    simp only [Run.eval_slack, Run.view_grow, View.advance, Setting.law, ← eq, ofRat_add]
    arith
  by_cases zero : closing = 0
  · exact (h.follows.gaps p mem).congr fun x => by rw [after, zero, ofRat_zero]; arith
  have := ofRat_ne_zero (K := K) zero
  refine ((h.least ((run.slack p).scale closing⁻¹) (List.mem_append_left _ (List.mem_append_left _ (List.mem_filterMap.2
    ⟨p, mem, by simp [eq, zero]⟩)))).scale (c := closing) (eq ▸ Rat.add_nonneg (h.sane.rate ..) (h.sane.rate ..))).congr
      fun x => ?_
  simp only [after, Form.eval_scale, Form.eval_sub, ofRat_inv]
  arith

theorem death {death : Form} (kind : c.deaths.lookup p = some death) (mem : p ∈ run.live) :
    (rest.near x).Nonneg ((death.sub run.time).sub wait) :=
  h.least _ (List.mem_append_left _
    (List.mem_append_right _ (List.mem_map_of_mem (List.mem_filterMap.2 ⟨p, mem, kind⟩))))

theorem spends (mem : v ∈ terminals c.pairs) (grows : (run.regime c).grows v)
    (dead : (run.regime c).liveAt c.pairs v = 0) :
    (rest.near x).Nonneg ((run.budget c ((run.regime c).moat v)).sub wait) :=
  h.least _ (List.mem_append_right _ (List.mem_map.2 ⟨v, List.mem_filter.2 ⟨(h.sane.points v).2 mem, by
    simp [grows, dead]⟩, rfl⟩))

theorem phase (positive : 0 < wait.eval x) :
    Phase (c.law x) (metricAt x) c.pairs (run.view x) (run.regime c) (wait.eval x) where
  positive
  speeds u _ := h.sane.speed _ u
  self _ := Run.moat_iff.2 rfl
  classes _ _ := Run.classes
  linked _ _ _ _ same := labels_induct ⟨.refl, .symm, .trans⟩ h.follows.merges (Run.moat_iff.1 same)
  apart u hu v hv apart := by
    have gap {u v} hu hv lt apart :=
      (h.gap (p := (u, v)) (Run.mem_gaps.2 ⟨⟨(h.sane.points u).2 hu, (h.sane.points v).2 hv, lt⟩, apart⟩)).value
    simp only [Run.eval_slack, Run.view_grow] at gap
    rcases Nat.lt_trichotomy u v with lt | rfl | lt
    · have := gap hu hv lt apart; arith
    · simp [Run.regime] at apart
    · have := gap hv hu lt (BEq.comm.trans apart)
      rw [metricAt, Var.between_comm] at this
      rw [metricAt]
      arith
  unfinished :=
    (List.exists_mem_of_ne_nil _ h.unfinished).imp fun p mem => ⟨(h.follows.live p mem).1, List.contains_iff_mem.2 mem⟩
  lives p _ live := by
    have mem := List.contains_iff_mem.1 live
    cases kind : c.deaths.lookup p <;> simp only [Setting.law, kind, Option.map, Run.view]
    · simpa only [kind] using (h.follows.live p mem).2
    · have := (h.death kind mem).value
      simp only [Form.eval_sub] at this
      arith
  dead p mem dead := h.follows.dead p mem (by simpa [Run.regime] using dead)
  grows u mem := by
    rw [← Run.eval_budget]
    refine ⟨fun grows => (Nat.eq_zero_or_pos _).symm.imp_right fun dead => ?_,
      fun cause => Run.grows_iff.2 (cause.imp_right fun pos => ?_)⟩
    · have := (h.spends mem grows dead).value
      rw [Form.eval_sub] at this
      arith
    · exact Bool.eq_false_iff.2 fun zero => Std.lt_irrefl (Form.eval_of_isZero (x := x) zero ▸ pos)
  spends u mem grows dead := by
    have := (h.spends mem grows dead).value
    rw [Form.eval_sub, Run.eval_budget] at this
    arith

theorem leads : Leads (c.law x) (metricAt x) c.pairs .start ((run.grow c (run.regime c) wait).view x) := by
  rw [Run.view_grow]
  rcases Std.le_iff_lt_or_eq.1 h.nonneg.value with positive | zero
  · exact h.follows.leads.snoc (h.phase positive)
  · simpa [← zero, View.advance] using h.follows.leads

theorem budget (mem : v ∈ terminals c.pairs) :
    (rest.near x).Nonneg ((run.grow c (run.regime c) wait).budget c ((run.regime c).moat v)) := by
  have after (x : Var → K) := View.budget_advance (s := run.view x) (law := c.law x) (t := wait.eval x) mem
    (Run.moat_iff (run := run) (c := c) |>.2 rfl) fun u _ same => ⟨(Run.classes same).symm, by
      rw [Bool.eq_iff_iff, Run.grows_iff, Run.grows_iff, Regime.liveAt, Regime.liveAt, Run.classes same]⟩
  simp only [← Run.view_grow, ← Run.eval_budget, Regime.income, ofRat_mul] at after
  simp only [Setting.law] at after
  by_cases live : 0 < (run.regime c).liveAt c.pairs v
  · exact ((h.follows.budgets v mem).add
      (h.nonneg.scale (Rat.mul_nonneg (h.sane.rate (run.regime c) v) h.sane.budget))).congr
      fun x => by rw [after, if_pos live, Form.eval_add, Form.eval_scale, ofRat_mul]; arith
  by_cases grows : (run.regime c).grows v
  · exact (h.spends mem grows (by omega)).congr fun x => by simp [after, Regime.rate, live, grows, ofRat_neg]; arith
  · exact (h.follows.budgets v mem).congr fun x => by simp [after, Regime.rate, live, grows]

theorem after : ((run.grow c (run.regime c) wait).settle c (run.regime c)).Follows c x rest := by
  let grown := run.grow c (run.regime c) wait
  let next := grown.settle c (run.regime c)
  have larger {u v} (same : (run.regime c).moat u v) : (next.regime c).moat u v :=
    Run.moat_iff.2 (labels_induct
      (r := fun u v => (labels c.size next.merges).get u = (labels c.size next.merges).get v)
      ⟨fun _ => rfl, .symm, .trans⟩ (fun _ mem => labels_edge (List.mem_append_right _ mem)) (Run.moat_iff.1 same))
  have merges : ∀ p ∈ next.merges, Linked (metricAt x) c.pairs (grown.view x).radius p.1 p.2 := by
    refine List.forall_mem_append.2 ⟨fun p mem => ?_, fun p mem =>
      Run.view_grow x ▸ (h.follows.merges p mem).advance (law := c.law x) h.nonneg.value fun u _ => h.sane.speed _ u⟩
    have ⟨gap, zero⟩ := List.mem_filter.1 mem
    have ⟨⟨first, second, _⟩, _⟩ := Run.mem_gaps.1 gap
    have := Run.eval_slack (x := x) p ▸ Form.eval_of_isZero (x := x) zero
    exact .touch ((h.sane.points _).1 first) ((h.sane.points _).1 second) (by arith)
  refine ⟨h.leads, merges, fun p mem => h.gap ?_, fun p mem => ?_, fun p mem dead => ?_, fun v _ => ?_,
    fun part nonneg p => ?_⟩
  · exact Run.mem_gaps.2 ((Run.mem_gaps.1 mem).imp_right fun apart =>
      Bool.eq_false_iff.2 (Bool.eq_false_iff.1 apart <| larger ·))
  · have ⟨old, lives⟩ := List.mem_filter.1 mem
    refine ⟨(h.follows.live p old).1, ?_⟩
    split
    next kind => exact (h.death kind old).congr fun x => by simp [Run.settle, Run.grow]; arith
    next kind => simp only [kind] at lives; exact Bool.not_eq_true' _ |>.mp lives
  · show (grown.view x).Over ..
    by_cases old : p ∈ run.live
    case neg =>
      exact Run.view_grow x ▸ (h.follows.dead p mem old).advance
        (law := c.law x) h.nonneg.value fun u _ => h.sane.speed _ u
    have dies := mt (fun lives => List.mem_filter.2 ⟨old, lives⟩) dead
    rcases kind : c.deaths.lookup p with _ | death <;> simp only [View.Over, Setting.law, kind, Option.map]
    · exact labels_induct (size := c.size) ⟨.refl, .symm, .trans⟩ merges (by simpa [kind] using! dies)
    · have := Form.eval_of_isZero (f := death.sub grown.time) (x := x) (by simpa [kind] using dies)
      simp only [Form.eval_sub, Run.view] at this ⊢
      arith
  · -- A new moat is a union of old ones.
    refine union_of_classes (P := fun l => (rest.near x).Nonneg (Form.total l grown.saved.get)) (run.regime c).moat
      (fun _ => Run.moat_iff.2 rfl) (fun _ _ => Run.classes) Generic.nonneg_nil
      (fun l p a b => (a.add b).congr fun x => by simpa using sum_split p) _ fun u mem => ?_
    have ⟨mem, inside⟩ := List.mem_filter.1 mem
    rw [List.filter_filter, List.filter_congr (q := (run.regime c).moat u)]
    · exact h.budget mem
    · exact fun w _ => Bool.and_eq_left_iff_imp.2 fun same => Run.classes inside ▸ larger same
  · refine (h.follows.paid part nonneg p).add (h.nonneg.scale ?_)
    unfold Regime.payment
    split
    · exact Rat.add_nonneg (Rat.mul_nonneg (h.sane.rate ..) (nonneg ..)) (Rat.mul_nonneg (h.sane.rate ..) (nonneg ..))
    · exact Rat.le_refl

end Run.Next
end Moatcheck
