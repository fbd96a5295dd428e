import Moatcheck.Moats.Existence
import Moatcheck.Paper.KlsDual

/-!
Theorem 4, first part. With more players the same pairs are live at each time, and moats are larger. So each live
terminal shares its moat with at least as many others.
-/
namespace Moatcheck
variable {K : Type} [OrderedField K] {G : Graph K} {d : Nat → Nat → K} {Q R : List Pair} {a b : View K}
  {g h : Regime} {t : K}

/-- `a` is a state of the run for `Q`, and `b` is the state of a larger coalition's run at the same time. -/
structure Dominated (Q R : List Pair) (a b : View K) : Prop where
  time : a.time = b.time
  saved : ∀ u, a.saved u = 0 ∨ u ∉ terminals Q
  radius : ∀ u ∈ terminals Q, a.radius u ≤ b.radius u
  share : ∀ p ∈ Q, b.charge (evenPart R fun _ => true) p ≤ a.charge (evenPart Q fun _ => true) p

theorem terminals_sublist (sub : Q.Sublist R) : (terminals Q).Sublist (terminals R) := by
  induction sub with
  | slnil => exact .slnil
  | cons _ _ ih => exact (ih.cons _).cons _
  | cons_cons _ _ ih => exact (ih.cons_cons _).cons_cons _

theorem Phase.kls_rate {u : Nat} (phase : Phase (kls.law G R) d R a g t) (mem : u ∈ terminals R) :
    g.rate (kls.law G R).speed R u = if g.grows u then 1 else 0 := by
  have := phase.grows u mem
  simp only [Regime.rate, Rule.law, kls, Expr.at, Expr.eval, ofRat_self]
  arith

theorem Phase.kls_charge {p : Pair} (phase : Phase (kls.law G R) d R a g t) (mem : p ∈ R) :
    (a.advance (kls.law G R) R g t).charge (evenPart R fun _ => true) p =
      a.charge (evenPart R fun _ => true) p + if g.live p then t / g.liveAt R p.1 + t / g.liveAt R p.2 else 0 := by
  by_cases live : g.live p
  case neg => simp [View.advance, Regime.payment, live]
  simp only [View.advance, Regime.payment, mem, live, phase.kls_rate (fst_terminal mem),
    phase.kls_rate (snd_terminal mem),
    phase.grows_of_live mem live, evenPart, held_sum, and_self, if_true, Rat.one_mul, ofRat_add, ofRat_inv, ofRat_nat,
    Regime.liveAt, div_eq]
  arith

theorem Dominated.advance (sub : Q.Sublist R) (below : Dominated Q R a b) (small : Phase (kls.law G Q) d Q a g t)
    (large : Phase (kls.law G R) d R b h t) :
    Dominated Q R (a.advance (kls.law G Q) Q g t) (b.advance (kls.law G R) R h t) := by
  have live {p} (mem : p ∈ Q) : g.live p = h.live p := by
    rw [Bool.eq_iff_iff, small.live_iff mem, large.live_iff (sub.subset mem)]
    simp only [View.Over, Rule.law, kls_deathTime, Option.map_some, below.time]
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
    exact large.moat_of_linked (up mem) (larger mem growing)
      (linked mem (terminals_subset List.filter_sublist.subset hv) same)
  refine ⟨congrArg (· + t) below.time, fun u => ?_, fun u mem => ?_, fun p mem => ?_⟩
  · by_cases mem : u ∈ terminals Q
    · left
      simp +contextual [View.advance, (below.saved u).resolve_right (· mem), Regime.income, small.kls_rate mem,
        grows mem]
      split <;> simp [Rule.law, kls]
    · exact .inr mem
  · have := below.radius u mem
    have := larger mem
    have := small.positive
    simp only [View.advance, small.kls_rate mem, large.kls_rate (up mem)]
    split <;> split <;> simp only [ofRat_one, ofRat_zero] <;> arith
  · have := below.share p mem
    rw [small.kls_charge mem, large.kls_charge (sub.subset mem), ← live mem]
    split
    next isLive =>
      have := cheaper (fst_terminal mem) (small.grows_of_live mem isLive).1
      have := cheaper (snd_terminal mem) (small.grows_of_live mem isLive).2
      arith
    next => simpa

theorem IsOutcome.cross_monotonic {s s' : State K} (valid : IsInstance G R) (sub : Q.Sublist R)
    (small : IsOutcome kls G Q s) (large : IsOutcome kls G R s') {p : Pair} (mem : p ∈ Q) :
    s'.charge (evenPart R fun _ => true) p ≤ s.charge (evenPart Q fun _ => true) p := by
  obtain ⟨d, first, second⟩ := small.project (valid.mono sub.subset) valid large
  rw [← State.view_charge mem (s := s), ← State.view_charge (sub.subset mem) (s := s')]
  rcases couple (Dominated.advance sub) first.1 second.1
    ⟨rfl, fun _ => .inl rfl, fun _ _ => le_refl _, fun _ _ => le_refl _⟩ with ⟨c, below, rest⟩ | ⟨c, below, rest⟩
  · exact le_trans (below.share p mem) (rest.charge_le evenPart_nonneg mem)
  · have over : c.Over (kls.law G R) d R p := by
      simpa only [View.Over, Rule.law, kls_deathTime, Option.map_some, below.time] using first.2 p mem
    exact rest.charge_eq (sub.subset mem) over ▸ below.share p mem

end Moatcheck
