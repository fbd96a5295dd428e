import Moatcheck.Moats.Metric

/-! Two runs side by side. Moat growing is deterministic, however it is cut into phases. -/
namespace Moatcheck
variable {K : Type} [OrderedField K] {law law' : Law K} {part : Part} {d : Nat → Nat →
    K} {Q R : List Pair} {a b a' b' : View K}
  {g h : Regime} {t : K} {u : Nat} {p : Pair}

/-- A relation that survives phases of equal length holds until one of the two runs ends. -/
theorem couple {Rel : View K → View K → Prop}
    (keeps : ∀ {a b g h t}, Rel a b → Phase law d Q a g t → Phase law' d R b h t →
      Rel (a.advance law Q g t) (b.advance law' R h t))
    (first : Leads law d Q a a') (second : Leads law' d R b b') (start : Rel a b) :
    (∃ c, Rel c b' ∧ Leads law d Q c a') ∨ ∃ c, Rel a' c ∧ Leads law' d R c b' := by
  induction first generalizing b with
  | refl => exact .inr ⟨b, start, second⟩
  | @step a g t a' phase rest ih =>
    generalize next : a.advance law Q g t = c at rest ih
    induction second generalizing a t with
    | refl => exact .inl ⟨a, start, .step phase (next ▸ rest)⟩
    | @step b h t' b' phase' rest' ih' =>
      rcases Std.lt_trichotomy t t' with lt | rfl | lt
      · refine ih (.step (phase'.remainder phase.positive lt) (by rwa [View.advance_advance])) ?_
        exact next ▸ keeps start phase (phase'.shorten phase.positive (le_of_lt lt))
      · exact ih rest' (next ▸ keeps start phase phase')
      · exact ih' (phase.remainder phase'.positive lt)
          (keeps start (phase.shorten phase'.positive (le_of_lt lt)) phase') (by rwa [View.advance_advance]) ih

/-- The part looks only at the pairs `R` and at their terminals. -/
def Reads (R : List Pair) (part : Part) : Prop :=
  ∀ live live' S S', (∀ p ∈ R, live p = live' p) → (∀ v ∈ terminals R, S v = S' v) → part live S = part live' S'

structure Agree (R : List Pair) (a b : View K) : Prop where
  time : a.time = b.time
  radius : ∀ u ∈ terminals R, a.radius u = b.radius u
  saved : ∀ u ∈ terminals R, a.saved u = b.saved u
  charge : ∀ part, Reads R part → ∀ p ∈ R, a.charge part p = b.charge part p

namespace Agree

theorem start : Agree R (.start : View K) .start := ⟨rfl, fun _ _ => rfl, fun _ _ => rfl, fun _ _ _ _ => rfl⟩

theorem symm (same : Agree R a b) : Agree R b a :=
  ⟨same.time.symm, fun u h => (same.radius u h).symm, fun u h => (same.saved u h).symm,
    fun part reads p h => (same.charge part reads p h).symm⟩

theorem linked (same : Agree R a b) {v : Nat} (link : Linked d R a.radius u v) : Linked d R b.radius u v :=
  link.mono (fun _ h => h) fun u hu => same.radius u hu ▸ le_refl _

theorem over (same : Agree R a b) (over : a.Over law d R p) : b.Over law d R p := by
  unfold View.Over at *
  split at over
  · rwa [← same.time]
  · exact same.linked over

variable (same : Agree R a b) (first : Phase law d R a g t) (second : Phase law d R b h t)
include same first second

theorem live (mem : p ∈ R) : g.live p = h.live p := by
  rw [Bool.eq_iff_iff, first.live_iff mem, second.live_iff mem]
  exact not_congr ⟨same.over, same.symm.over⟩

/-- A growing moat is a union of moats of the other regime. One of them has its live terminal, or a budget. -/
theorem grows (mem : u ∈ terminals R) (grows : g.grows u) : h.grows u := by
  obtain ⟨v, hv, inside, growing⟩ : ∃ v ∈ terminals R, g.moat u v ∧ h.grows v := by
    rcases (first.grows u mem).1 grows with live | budget
    · obtain ⟨p, hp, live, inside⟩ := Regime.liveAt_pos.1 live
      have growing := second.grows_of_live hp (same.live first second hp ▸ live)
      exact inside.elim (⟨_, fst_terminal hp, ·, growing.1⟩) (⟨_, snd_terminal hp, ·, growing.2⟩)
    refine Classical.byContradiction fun none => ?_
    have := union_of_classes (P := fun l => sum l a.saved ≤ 0) h.moat second.self second.classes (le_refl _)
      (fun l p _ _ => by rw [sum_split p]; arith) ((terminals R).filter (g.moat u)) fun v hv => by
        have ⟨hv, inside⟩ := List.mem_filter.1 hv
        have : ¬0 < b.budget R (h.moat v) := fun pos => none ⟨v, hv, inside, (second.grows v hv).2 (.inr pos)⟩
        rw [List.filter_filter, sum_filter, sum_congr (g := fun w => if h.moat v w then b.saved w else 0)]
        · exact Std.not_lt.1 this
        intro w hw
        have := fun near => first.moat_of_linked mem grows
          ((first.linked u mem v hv inside).trans (same.symm.linked (second.linked v hv w hw near)))
        rw [same.saved w hw]
        arith
    rw [sum_filter] at this
    exact Std.not_lt.2 this budget
  have := second.moat_of_linked hv growing (same.linked (first.linked u mem v hv inside).symm)
  exact second.grows_eq hv mem this ▸ growing

theorem moat (mem : u ∈ terminals R) (grows : g.grows u) {v : Nat} (hv : v ∈ terminals R) :
    g.moat u v = h.moat u v :=
  Bool.eq_iff_iff.2
    ⟨fun near => second.moat_of_linked mem (same.grows first second mem grows)
      (same.linked (first.linked u mem v hv near)),
      fun near => first.moat_of_linked mem grows (same.symm.linked (second.linked u mem v hv near))⟩

theorem liveAt (mem : u ∈ terminals R) (grows : g.grows u) : g.liveAt R u = h.liveAt R u := by
  rw [Regime.liveAt, Regime.liveAt, List.filter_congr fun _ => same.live first second]
  exact List.countP_congr fun v hv => by
    rw [same.moat first second mem grows (terminals_subset List.filter_sublist.subset hv)]

theorem rate (mem : u ∈ terminals R) : g.rate law.speed R u = h.rate law.speed R u := by
  by_cases growing : g.grows u
  · rw [Regime.rate, Regime.rate, same.liveAt first second mem growing, growing, same.grows first second mem growing]
  · rw [first.rate_idle mem growing, second.rate_idle mem (mt (same.symm.grows second first mem) growing)]

theorem advance : Agree R (a.advance law R g t) (b.advance law R h t) := by
  refine ⟨congrArg (· + t) same.time, fun u mem => ?_, fun u mem => ?_, fun part reads p mem => ?_⟩
  · simp only [View.advance, same.radius u mem, same.rate first second mem]
  · simp only [View.advance, same.saved u mem, Regime.income, ← same.rate first second mem]
    by_cases growing : g.grows u
    · rw [same.liveAt first second mem growing,
        List.countP_congr (q := h.moat u) fun v hv => by rw [same.moat first second mem growing hv]]
    · simp [first.rate_idle mem growing]
  · simp only [View.advance, same.charge part reads p mem, Regime.payment, ← same.live first second mem]
    split
    case isFalse => rfl
    rename_i live
    have growing := first.grows_of_live mem live.2
    have parts {v} (hv : v ∈ terminals R) (growing : g.grows v) :=
      reads _ _ _ _ (fun _ => same.live first second) fun _ => same.moat first second hv growing
    rw [same.rate first second (fst_terminal mem), same.rate first second (snd_terminal mem),
      parts (fst_terminal mem) growing.1, parts (snd_terminal mem) growing.2]

end Agree

/-- What a pair has paid so far is at most its final share, and is that share once the pair is dead. -/
theorem paid_so_far (begun : Leads law d R .start a) (whole : Leads law d R .start b) (reads : Reads R part)
    (nonneg : ∀ live S, 0 ≤ part live S) (mem : p ∈ R) (over : b.Over law d R p) :
    a.charge part p ≤ b.charge part p ∧ (a.Over law d R p → a.charge part p = b.charge part p) := by
  rcases couple Agree.advance begun whole .start with ⟨c, same, rest⟩ | ⟨c, same, rest⟩
  · rw [rest.charge_eq mem (same.symm.over over), same.charge part reads p mem]
    exact ⟨le_refl _, fun _ => rfl⟩
  · rw [same.charge part reads p mem]
    exact ⟨rest.charge_le nonneg mem, fun over => (rest.charge_eq mem (same.over over)).symm⟩

theorem Leads.time_le (h : Leads law d R a b) : a.time ≤ b.time ∧ (b.time ≤ a.time → a = b) := by
  induction h with
  | refl => exact ⟨le_refl _, fun _ => rfl⟩
  | step phase _ ih =>
    have := phase.positive
    have := ih.1
    simp only [View.advance] at this
    exact ⟨by arith, fun _ => by exfalso; arith⟩

/-- Two runs agree at any one time. -/
theorem Leads.agree (first : Leads law d R .start a) (second : Leads law d R .start b) (time : a.time = b.time) :
    Agree R a b := by
  rcases couple Agree.advance first second .start with ⟨c, same, rest⟩ | ⟨c, same, rest⟩
  · exact rest.time_le.2 (Std.le_of_eq (time.trans same.time.symm)) ▸ same
  · exact rest.time_le.2 (Std.le_of_eq (time.symm.trans same.time)) ▸ same

/-- Each state of one run is a state of any other that has ended. -/
theorem Leads.on_the_way (begun : Leads law d R .start a) (whole : Leads law d R .start b)
    (over : ∀ p ∈ R, b.Over law d R p) : ∃ c, Agree R a c ∧ Leads law d R c b := by
  rcases couple Agree.advance begun whole .start with ⟨c, same, rest⟩ | found
  · cases rest with
    | refl => exact ⟨b, same, .refl b⟩
    | step phase =>
      obtain ⟨p, mem, live⟩ := phase.unfinished
      exact absurd (same.symm.over (over p mem)) ((phase.live_iff mem).1 live)
  · exact found

/-- Terminals that are linked at some state are linked at the end. -/
theorem linked_at_end (begun : Leads law d R .start a) (whole : Leads law d R .start b)
    (over : ∀ p ∈ R, b.Over law d R p) {v : Nat} (link : Linked d R a.radius u v) : Linked d R b.radius u v := by
  obtain ⟨c, same, rest⟩ := begun.on_the_way whole over
  have link := same.linked link
  clear same whole over
  induction rest with
  | refl => exact link
  | step phase _ ih => exact ih (link.advance (le_of_lt phase.positive) phase.speeds)

end Moatcheck
