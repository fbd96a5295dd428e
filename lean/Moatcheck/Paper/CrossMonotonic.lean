import Moatcheck.Moats.Existence

/-!
Theorem 4, first part. With more players the same pairs are live at each time, and moats are larger. So each live
terminal shares its moat with at least as many others.
-/
namespace Moatcheck
variable {K : Type} [OrderedField K] {lambda : Rat} {d : Nat → Nat → K} {Q R : List Pair} {a b : View K}
  {g h : Regime} {t : K}

/-- `a` is a state of the run for `Q`, and `b` is the state of a larger coalition's run at the same time. -/
structure Dominated (Q : List Pair) (a b : View K) : Prop where
  time : a.time = b.time
  saved : ∀ u, a.saved u = 0 ∨ u ∉ terminals Q
  radius : ∀ u ∈ terminals Q, a.radius u ≤ b.radius u
  share : ∀ p ∈ Q, b.share p ≤ a.share p

theorem terminals_sublist (sub : Q.Sublist R) : (terminals Q).Sublist (terminals R) := by
  induction sub with
  | slnil => exact .slnil
  | cons _ _ ih => exact (ih.cons _).cons _
  | cons_cons _ _ ih => exact (ih.cons_cons _).cons_cons _

theorem Dominated.advance (sub : Q.Sublist R) (below : Dominated Q a b) (small : Phase ⟨some lambda, 0⟩ d Q a g t)
    (large : Phase ⟨some lambda, 0⟩ d R b h t) :
    Dominated Q (a.advance ⟨some lambda, 0⟩ Q g t) (b.advance ⟨some lambda, 0⟩ R h t) := by
  have live {p} (mem : p ∈ Q) : g.live p = h.live p := by
    rw [Bool.eq_iff_iff, small.live_iff mem, large.live_iff (sub.subset mem)]
    simp only [View.Over, below.time]
  have grows {u} (mem : u ∈ terminals Q) : g.grows u ↔ 0 < g.liveAt Q u := by
    rw [small.grows u mem, View.budget, sum_eq_zero fun v hv => by simp [(below.saved v).resolve_right (· hv)]]
    simp [Std.lt_irrefl]
  have linked {u v} (hu : u ∈ terminals Q) (hv : v ∈ terminals Q) (same : g.moat u v) : Linked d R b.radius u v :=
    (small.linked u hu v hv same).mono sub.subset below.radius
  have up {u} (mem : u ∈ terminals Q) := terminals_subset sub.subset mem
  have larger {u} (mem : u ∈ terminals Q) (growing : g.grows u) : h.grows u := by
    obtain ⟨p, hp, isLive, inside⟩ := Regime.liveAt_pos.1 ((grows mem).1 growing)
    have ends := large.grows_of_live (sub.subset hp) (live hp ▸ isLive)
    have spread {v} (hv : v ∈ terminals Q) (growing : h.grows v) (same : g.moat u v) : h.grows u :=
      large.grows_eq (up hv) (up mem) (large.moat_of_linked (up hv) growing (linked mem hv same).symm) ▸ growing
    exact inside.elim (spread (fst_terminal hp) ends.1) (spread (snd_terminal hp) ends.2)
  have cheaper {u} (mem : u ∈ terminals Q) (growing : g.grows u) : t / h.liveAt R u ≤ t / g.liveAt Q u := by
    refine div_le_div_left (le_of_lt small.positive) (cast_pos ((grows mem).1 growing)) (cast_le ?_)
    rw [Regime.liveAt, List.filter_congr fun _ => live]
    refine Nat.le_trans (List.countP_mono_left fun v hv same => ?_) (terminals_sublist (sub.filter _)).countP_le
    exact large.moat_of_linked (up mem) (larger mem growing) (linked mem (terminals_subset List.filter_sublist.subset hv) same)
  refine ⟨congrArg (· + t) below.time, fun u => ?_, fun u mem => ?_, fun p mem => ?_⟩
  · by_cases mem : u ∈ terminals Q
    · left
      simp +contextual [View.advance, (below.saved u).resolve_right (· mem), Regime.income, grows mem]
    · exact .inr mem
  · have := below.radius u mem
    have := larger mem
    have := small.positive
    simp only [View.advance]
    clear cheaper larger up linked grows live
    grind only
  · have := below.share p mem
    simp only [View.advance, ← live mem]
    split
    next isLive =>
      have := cheaper (fst_terminal mem) (small.grows_of_live mem isLive).1
      have := cheaper (snd_terminal mem) (small.grows_of_live mem isLive).2
      clear cheaper larger up linked grows live
      grind only
    next => simpa

/-- This holds for any multiple of the distance as the death time. -/
theorem IsOutcome.cross_monotonic {G : Graph K} {s s' : State K} (valid : IsInstance G R) (sub : Q.Sublist R)
    (small : IsOutcome ⟨some lambda, 0⟩ G Q s) (large : IsOutcome ⟨some lambda, 0⟩ G R s') {p : Pair} (mem : p ∈ Q) :
    s'.share p ≤ s.share p := by
  obtain ⟨d, first, second⟩ := small.project (valid.mono sub.subset) valid large
  rcases couple (Dominated.advance sub) first.1 second.1
    ⟨rfl, fun _ => .inl rfl, fun _ _ => le_refl _, fun _ _ => le_refl _⟩ with ⟨c, below, rest⟩ | ⟨c, below, rest⟩
  · exact le_trans (below.share p mem) (rest.share_le p)
  · have over : c.Over ⟨some lambda, 0⟩ d R p := by simpa only [View.Over, below.time] using first.2 p mem
    exact (rest.share_eq (sub.subset mem) over ▸ below.share p mem : (s'.view id).share p ≤ _)

end Moatcheck
