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

theorem Run.grows_iff : (run.regime c).grows v ↔ 0 < (run.regime c).liveAt c.pairs v ∨
    (run.budget c ((run.regime c).moat v)).isZero = false ∨ run.funded.any ((run.regime c).moat v) := by
  simp only [Run.regime, Table.get_of, Regime.liveAt, Bool.or_eq_true, decide_eq_true_eq, Bool.not_eq_true', or_assoc]

theorem Run.grows_eq (same : (run.regime c).moat u v) : (run.regime c).grows v = (run.regime c).grows u := by
  rw [Bool.eq_iff_iff, Run.grows_iff, Run.grows_iff, Regime.liveAt, Regime.liveAt, Run.classes same]

/-- The rate at which the moats of two points close in on each other. -/
def Setting.closing (c : Setting) (g : Regime) (p : Pair) : Rat :=
  g.rate c.speed c.pairs p.1 + g.rate c.speed c.pairs p.2

theorem Run.slack_grow (x : Var → K) :
    ((run.grow c g wait).slack p).eval x = (run.slack p).eval x - ofRat (c.closing g p) * wait.eval x := by
  simp only [Run.eval_slack, Run.view_grow, View.advance, Setting.law, Setting.closing, ofRat_add]
  arith

theorem Run.mem_events {event : Event} : (event, wait) ∈ run.events c g ↔ match event with
    | .meet p => p ∈ Run.gaps c g ∧ c.closing g p ≠ 0 ∧ wait = (run.slack p).scale (c.closing g p)⁻¹
    | .die p => p ∈ run.live ∧ run.timeLeft c g p = some wait
    | .stop v =>
      v ∈ distinct g.moat c.points ∧ g.grows v ∧ g.liveAt c.pairs v = 0 ∧ wait = run.budget c (g.moat v) := by
  simp only [Run.events, Setting.closing, Table.get_of, List.mem_append, List.mem_filterMap, List.mem_map,
    List.mem_filter, Option.map_eq_some_iff, Option.ite_none_left_eq_some, Option.some.injEq, Prod.mk.injEq]
  cases event <;> grind only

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

theorem Setting.Sane.closing (sane : c.Sane) (g : Regime) (p : Pair) : 0 ≤ c.closing g p :=
  Rat.add_nonneg (sane.rate ..) (sane.rate ..)

/-- The run is right for the point near `x`. -/
structure Run.Follows (c : Setting) (x : Var → K) (rest : Generic K) (run : Run) : Prop where
  leads : Leads (c.law x) (metricAt x) c.pairs .start (run.view x)
  merges : ∀ p ∈ run.merges, Linked (metricAt x) c.pairs (run.view x).radius p.1 p.2
  gaps : ∀ p ∈ Run.gaps c (run.regime c), (rest.near x).Nonneg (run.slack p)
  live : ∀ p ∈ run.live, p ∈ c.pairs ∧ ∀ death ∈ c.deaths.lookup p, (rest.near x).Nonneg (death.sub run.time)
  dead : ∀ p ∈ c.pairs, p ∉ run.live → (run.view x).Over (c.law x) (metricAt x) c.pairs p
  budgets : ∀ v ∈ terminals c.pairs, (rest.near x).Nonneg (run.budget c ((run.regime c).moat v))
  paid : ∀ part, (∀ live S, 0 ≤ part live S) → ∀ p, (rest.near x).Nonneg (run.paid part p)
  unfunded : c.budget = 0 → run.funded = [] ∧ ∀ v (x : Var → K), (run.saved.get v).eval x = 0

theorem Run.follows_start (deaths : ∀ p, ∀ death ∈ c.deaths.lookup p, (rest.near x).Nonneg death)
    (distances : ∀ p, (rest.near x).Nonneg (.distance p)) :
    (Run.start c).Follows c x rest where
  leads := by
    simpa [Run.view, Run.start, View.start] using Leads.refl (law := c.law x) (d := metricAt x) (R := c.pairs) .start
  merges := by simp [Run.start]
  gaps p _ := (distances p).congr fun x => by simp [Run.slack, Run.start]; arith
  live p mem := ⟨mem, fun _ kind => (deaths p _ kind).congr fun x => by simp [Run.start]; arith⟩
  dead _ mem absent := absurd mem absent
  budgets _ _ := Generic.nonneg_nil.congr (by simp [Run.budget, Run.start])
  paid _ _ _ := Generic.nonneg_nil
  unfunded none := by simp [Run.start, none]

/-- With no budgets, only a moat with a live terminal grows. -/
theorem Run.Follows.live_of_grows (h : run.Follows c x rest) (none : c.budget = 0) (grows : (run.regime c).grows v) :
    0 < (run.regime c).liveAt c.pairs v := by
  have ⟨unfunded, saved⟩ := h.unfunded none
  rcases Run.grows_iff.1 grows with live | budget | funded
  · exact live
  · obtain ⟨_, ne⟩ := Form.exists_of_not_isZero (K := K) budget
    simp [Run.budget, saved] at ne
  · simp [unfunded] at funded

theorem Run.Follows.events_nonneg (h : run.Follows c x rest) (sane : c.Sane) :
    ∀ event ∈ run.events c (run.regime c), (rest.near x).Nonneg event.2 := by
  intro ⟨event, wait⟩ mem
  have due := Run.mem_events.1 mem
  cases event with
  | meet p => exact due.2.2 ▸ (h.gaps p due.1).scale (inv_nonneg (K := Rat) (sane.closing ..))
  | stop v => exact due.2.2.2 ▸ h.budgets v ((sane.points v).1 (distinct_subset _ _ due.1))
  | die p =>
    have ⟨live, left⟩ := due
    unfold Run.timeLeft at left
    split at left
    next kind => exact Option.some.inj left ▸ (h.live p live).2 _ kind
    next => exact Option.some.inj (Option.ite_none_right_eq_some.1 left).2 ▸ Generic.nonneg_nil

/-- No event comes before `wait` at the point. -/
structure Run.Next (c : Setting) (x : Var → K) (rest : Generic K) (run : Run) (wait : Form) : Prop where
  sane : c.Sane
  follows : run.Follows c x rest
  unfinished : run.live ≠ []
  nonneg : (rest.near x).Nonneg wait
  least : ∀ event ∈ run.events c (run.regime c), (rest.near x).Nonneg (event.2.sub wait)

namespace Run.Next
variable (h : run.Next c x rest wait)
include h

theorem gap (mem : p ∈ Run.gaps c (run.regime c)) :
    (rest.near x).Nonneg ((run.grow c (run.regime c) wait).slack p) := by
  by_cases zero : c.closing (run.regime c) p = 0
  · exact (h.follows.gaps p mem).congr fun x => by rw [Run.slack_grow, zero, ofRat_zero]; arith
  have := ofRat_ne_zero (K := K) zero
  refine ((h.least (.meet p, _) (Run.mem_events.2 ⟨mem, zero, rfl⟩)).scale (h.sane.closing (run.regime c) p)).congr
    fun x => ?_
  simp only [Run.slack_grow, Form.eval_scale, Form.eval_sub, ofRat_inv]
  arith

theorem death {death : Form} (kind : c.deaths.lookup p = some death) (mem : p ∈ run.live) :
    (rest.near x).Nonneg ((death.sub run.time).sub wait) :=
  h.least (.die p, death.sub run.time) (Run.mem_events.2 ⟨mem, by rw [Run.timeLeft, kind]⟩)

theorem spends (mem : v ∈ terminals c.pairs) (grows : (run.regime c).grows v)
    (dead : (run.regime c).liveAt c.pairs v = 0) :
    (rest.near x).Nonneg ((run.budget c ((run.regime c).moat v)).sub wait) := by
  obtain ⟨u, listed, same⟩ :=
    distinct_covers (run.regime c).moat (fun _ _ => Run.classes) v ((h.sane.points v).2 mem)
  refine h.least (.stop u, _) (Run.mem_events.2 ⟨listed, ?_, by rwa [Regime.liveAt, same], same ▸ rfl⟩)
  rwa [← Run.grows_eq (same ▸ Run.moat_iff.2 rfl : (run.regime c).moat u v)]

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
    · refine Bool.eq_false_iff.2 fun joined => ?_
      have := (h.least (.die p, []) (Run.mem_events.2 ⟨mem, by simp [Run.timeLeft, kind, joined]⟩)).value
      rw [Form.eval_sub, Form.eval_nil] at this
      arith
    · have := (h.death kind mem).value
      simp only [Form.eval_sub] at this
      arith
  dead p mem dead := h.follows.dead p mem (by simpa [Run.regime] using dead)
  grows u mem := by
    rw [← Run.eval_budget]
    refine ⟨fun grows => (Nat.eq_zero_or_pos _).symm.imp_right fun dead => ?_,
      fun cause => Run.grows_iff.2 (cause.imp_right fun pos => .inl ?_)⟩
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
    (Run.moat_iff (run := run) (c := c) |>.2 rfl) fun u _ same => ⟨(Run.classes same).symm, Run.grows_eq same⟩
  simp only [← Run.view_grow, ← Run.eval_budget, Regime.income, ofRat_mul] at after
  simp only [Setting.law] at after
  by_cases live : 0 < (run.regime c).liveAt c.pairs v
  · exact ((h.follows.budgets v mem).add
      (h.nonneg.scale (Rat.mul_nonneg (h.sane.rate (run.regime c) v) h.sane.budget))).congr
      fun x => by rw [after, if_pos live, Form.eval_add, Form.eval_scale, ofRat_mul]; arith
  by_cases grows : (run.regime c).grows v
  · exact (h.spends mem grows (by omega)).congr fun x => by simp [after, Regime.rate, live, grows, ofRat_neg]; arith
  · exact (h.follows.budgets v mem).congr fun x => by simp [after, Regime.rate, live, grows]

end Run.Next
end Moatcheck
