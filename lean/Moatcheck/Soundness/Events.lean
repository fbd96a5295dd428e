import Moatcheck.Soundness.Runs

/-! After the least wait, a run may take any of the events that are then due. -/
namespace Moatcheck
variable {K : Type} [OrderedField K] {c : Setting} {run : Run} {wait : Form} {x : Var → K} {rest : Generic K} {p : Pair}

namespace Run.Next
variable (h : run.Next c x rest wait)
include h

theorem linked {u v : Nat} (same : (run.regime c).moat u v) :
    Linked (metricAt x) c.pairs ((run.grow c (run.regime c) wait).view x).radius u v :=
  Run.view_grow x ▸ (labels_induct ⟨.refl, .symm, .trans⟩ h.follows.merges (Run.moat_iff.1 same)).advance
    (law := c.law x) h.nonneg.value fun u _ => h.sane.speed _ u

theorem touch (gap : p ∈ Run.gaps c (run.regime c)) (closed : ((run.grow c (run.regime c) wait).slack p).eval x ≤ 0) :
    Linked (metricAt x) c.pairs ((run.grow c (run.regime c) wait).view x).radius p.1 p.2 := by
  have ⟨⟨first, second, _⟩, _⟩ := Run.mem_gaps.1 gap
  rw [Run.eval_slack] at closed
  exact .touch ((h.sane.points _).1 first) ((h.sane.points _).1 second) (by arith)

theorem merges {met : List Pair}
    (touch : ∀ p ∈ met, Linked (metricAt x) c.pairs ((run.grow c (run.regime c) wait).view x).radius p.1 p.2) :
    ∀ p ∈ met ++ run.merges, Linked (metricAt x) c.pairs ((run.grow c (run.regime c) wait).view x).radius p.1 p.2 :=
  List.forall_mem_append.2 ⟨touch, fun _ mem => h.linked (Run.moat_iff.2 (labels_edge mem))⟩

/-- Some points that touch have `met`, and some pairs that are dead are no longer `live`. -/
theorem after {met live : List Pair} {funded : List Nat} (fewer : live ⊆ run.live) (spent : funded ⊆ run.funded)
    (touch : ∀ p ∈ met, Linked (metricAt x) c.pairs ((run.grow c (run.regime c) wait).view x).radius p.1 p.2)
    (over : ∀ p ∈ run.live, p ∉ live →
      ((run.grow c (run.regime c) wait).view x).Over (c.law x) (metricAt x) c.pairs p) :
    Follows c x rest { run.grow c (run.regime c) wait with merges := met ++ run.merges, live, funded } := by
  let grown := run.grow c (run.regime c) wait
  let next := { grown with merges := met ++ run.merges, live, funded }
  have larger {u v} (same : (run.regime c).moat u v) : (next.regime c).moat u v :=
    Run.moat_iff.2 (labels_induct
      (r := fun u v => (labels c.size next.merges).get u = (labels c.size next.merges).get v)
      ⟨fun _ => rfl, .symm, .trans⟩ (fun _ mem => labels_edge (List.mem_append_right _ mem)) (Run.moat_iff.1 same))
  refine ⟨h.leads, h.merges touch, fun p mem => h.gap ?_, fun p mem => ?_, fun p mem dead => ?_, fun v _ => ?_,
    fun part nonneg p => ?_, fun none => ?_⟩
  · exact Run.mem_gaps.2 ((Run.mem_gaps.1 mem).imp_right fun apart =>
      Bool.eq_false_iff.2 (Bool.eq_false_iff.1 apart <| larger ·))
  · exact ⟨(h.follows.live p (fewer mem)).1, fun _ kind =>
      (h.death kind (fewer mem)).congr fun x => by simp [Run.grow]; arith⟩
  · show (grown.view x).Over ..
    by_cases old : p ∈ run.live
    · exact over p old dead
    · exact Run.view_grow x ▸ (h.follows.dead p mem old).advance
        (law := c.law x) h.nonneg.value fun u _ => h.sane.speed _ u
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
  · have ⟨unfunded, saved⟩ := h.follows.unfunded none
    refine ⟨List.subset_nil.1 (unfunded ▸ spent), fun v y => ?_⟩
    have idle := mt (h.follows.live_of_grows (v := v) none)
    by_cases live : 0 < (run.regime c).liveAt c.pairs v <;>
      simp [Run.grow, saved, Regime.income, Regime.rate, none, live, idle]

theorem settle : ((run.grow c (run.regime c) wait).settle c (run.regime c)).Follows c x rest := by
  have touch p
      (mem : p ∈ (Run.gaps c (run.regime c)).filter fun p => ((run.grow c (run.regime c) wait).slack p).isZero) :=
    h.touch (List.mem_filter.1 mem).1 (Std.le_of_eq (Form.eval_of_isZero (List.mem_filter.1 mem).2))
  refine h.after List.filter_sublist.subset (List.nil_subset _) touch fun p old dead => ?_
  have dies := mt (fun lives => List.mem_filter.2 ⟨old, lives⟩) dead
  rcases kind : c.deaths.lookup p with _ | death <;> simp only [View.Over, Setting.law, kind, Option.map]
  · exact labels_induct (size := c.size) ⟨.refl, .symm, .trans⟩ (h.merges touch) (by simpa [kind] using! dies)
  · have := Form.eval_of_isZero (f := death.sub (run.grow c (run.regime c) wait).time) (x := x)
      (by simpa [kind] using dies)
    simp only [Form.eval_sub, Run.view] at this ⊢
    arith

/-- A meeting is due just when the wait closes its gap. -/
theorem closed_iff (closing : c.closing (run.regime c) p ≠ 0) :
    ((run.grow c (run.regime c) wait).slack p).eval x ≤ 0 ↔
      ((run.slack p).scale (c.closing (run.regime c) p)⁻¹).eval x ≤ wait.eval x := by
  have positive : (0 : K) < ofRat (c.closing (run.regime c) p) :=
    ofRat_pos (Rat.lt_of_le_of_ne (h.sane.closing ..) closing.symm)
  rw [Run.slack_grow, Form.eval_scale, ofRat_inv]
  generalize (ofRat (c.closing (run.regime c) p) : K) = rate at positive
  generalize (run.slack p).eval x = slack
  have : rate * (rate⁻¹ * slack - wait.eval x) = slack - rate * wait.eval x := by arith
  have := mul_pos (b := rate⁻¹ * slack - wait.eval x) positive
  have := mul_le_mul_left (a := rate⁻¹ * slack - wait.eval x) (b := 0) (c := rate)
  constructor <;> arith

theorem take {event : Event} (mem : (event, wait) ∈ run.events c (run.regime c)) :
    ((run.grow c (run.regime c) wait).take (run.regime c) event).Follows c x rest := by
  have due := Run.mem_events.1 mem
  cases event with
  | meet p =>
    refine h.after (met := [p]) (.refl _) (.refl _) (List.forall_mem_singleton.2 ?_) fun _ => absurd
    exact h.touch due.1 ((h.closed_iff due.2.1).2 (due.2.2 ▸ le_refl _))
  | stop v => exact h.after (met := []) (.refl _) List.filter_sublist.subset nofun fun _ => absurd
  | die p =>
    refine h.after (met := []) List.filter_sublist.subset (.refl _) nofun fun q old dead => ?_
    obtain rfl : q = p := Classical.byContradiction fun ne => dead (List.mem_filter.2 ⟨old, bne_iff_ne.2 ne⟩)
    have left := due.2
    rcases kind : c.deaths.lookup q with _ | death <;>
      simp only [Run.timeLeft, View.Over, Setting.law, kind, Option.map] at left ⊢
    · exact h.linked (Option.ite_none_right_eq_some.1 left).1
    · simp only [← Option.some.inj left, Run.view, Run.grow, Form.eval_add, Form.eval_sub]
      arith

end Run.Next
end Moatcheck
