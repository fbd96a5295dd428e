import Moatcheck.Checker.Goal
import Moatcheck.Paper.BoundChain
import Moatcheck.Moats.Invariants

/-! No quantity depends on the order of the pairs, or on which terminal of a pair comes first. -/
namespace Moatcheck
variable {K : Type} [OrderedField K] {G : Graph K} {R R' : List Pair} {rule : Rule} {s : State K} {p q : Pair} {x : K}

def Turned (p q : Pair) : Prop := q = p ∨ q = p.swap

theorem Turned.eq {α : Sort _} (h : Turned p q) {f : Pair → α} (symm : ∀ p, f p.swap = f p) : f q = f p := by
  rcases h with rfl | rfl <;> simp [symm]

/-- The same pairs, in another order, and some of them turned round. -/
inductive Alike : List Pair → List Pair → Prop
  | perm {A B : List Pair} : A.Perm B → Alike A B
  | cons {a b A B} : Turned a b → Alike A B → Alike (a :: A) (b :: B)
  | trans {A B C} : Alike A B → Alike B C → Alike A C

theorem Alike.map {f g : Nat → Pair} {players : List Nat} (turned : ∀ j ∈ players, Turned (f j) (g j)) :
    Alike (players.map f) (players.map g) := by
  induction players with
  | nil => exact .perm .nil
  | cons j players ih => exact .cons (turned j (by simp)) (ih fun i hi => turned i (by simp [hi]))

theorem separates_swap (S : Cut) (p : Pair) : separates S p.swap = separates S p := bne_comm

theorem connected_swap (G : Graph K) (p : Pair) : Connected G p.swap.1 p.swap.2 = Connected G p.1 p.2 :=
  propext ⟨.symm, .symm⟩

theorem State.isLive_swap (p : Pair) : s.isLive rule G p.swap = s.isLive rule G p := by
  have : s.moat p.swap.1 p.swap.2 = s.moat p.1 p.2 := by rw [Bool.eq_iff_iff, State.moat_iff, State.moat_iff, connected_swap]
  rw [State.isLive, distance_swap, this, State.isLive]

theorem Reachable.share_swap (h : Reachable rule G R s) (p : Pair) : s.share p.swap = s.share p := by
  induction h with
  | start => rfl
  | buy _ _ _ _ ih => exact ih
  | grow _ _ ih => simp only [State.grow, ih, State.isLive_swap, Prod.fst_swap, Prod.snd_swap]; arith

namespace Alike
variable (h : Alike R R')
include h

theorem sum {f : Pair → K} (symm : ∀ p, f p.swap = f p) : sum R' f = sum R f := by
  induction h with
  | perm h => exact sum_perm h.symm
  | cons turned _ ih => rw [sum_cons, sum_cons, ih, turned.eq symm]
  | trans _ _ first second => exact second.trans first

theorem all {P : Pair → Prop} (symm : ∀ p, P p.swap = P p) : (∀ p ∈ R', P p) ↔ ∀ p ∈ R, P p := by
  induction h with
  | perm h => simp only [h.mem_iff]
  | cons turned _ ih => rw [List.forall_mem_cons, List.forall_mem_cons, ih, turned.eq symm]
  | trans _ _ first second => exact second.trans first

theorem any {P : Pair → Bool} (symm : ∀ p, P p.swap = P p) : R'.any P = R.any P := by
  rw [← Bool.not_inj_iff, Bool.eq_iff_iff, Bool.not_eq_true', Bool.not_eq_true', List.any_eq_false, List.any_eq_false]
  exact h.all (by simp [symm])

theorem filter {P : Pair → Bool} (symm : ∀ p, P p.swap = P p) : Alike (R.filter P) (R'.filter P) := by
  induction h with
  | perm h => exact .perm (h.filter P)
  | cons turned _ ih =>
    simp only [List.filter_cons, turned.eq symm]
    split
    · exact .cons turned ih
    · exact ih
  | trans _ _ first second => exact first.trans second

theorem terminals : (terminals R').Perm (terminals R) := by
  induction h with
  | perm h => exact h.symm.flatMap_right _
  | cons turned _ ih =>
    rcases turned with rfl | rfl
    · exact (ih.cons _).cons _
    · exact ih.swap' _ _
  | trans _ _ first second => exact second.trans first

theorem joins (F : Graph K) : Joins F R' ↔ Joins F R := h.all (connected_swap F)

theorem liveIn : s.liveIn rule G R' = s.liveIn rule G R :=
  funext fun S => (h.filter State.isLive_swap).terminals.countP_eq S

theorem budget : s.budget R' = s.budget R := funext fun _ => sum_perm h.terminals

theorem isActive : s.isActive rule G R' = s.isActive rule G R := by
  funext S
  rw [State.isActive, h.liveIn, h.budget, State.isActive]

theorem grow (moats : List Cut) (t : K) : s.grow rule G R' moats t = s.grow rule G R moats t := by
  simp only [State.grow, h.liveIn, h.isActive, h.terminals.countP_eq]

theorem settled : s.Settled G R' ↔ s.Settled G R := by simp only [State.Settled, h.any (separates_swap _)]

theorem reachable (reached : Reachable rule G R s) : Reachable rule G R' s := by
  induction reached with
  | start => exact .start
  | buy _ mem tight apart ih => exact ih.buy mem tight apart
  | grow _ may ih =>
    rw [← h.grow]
    exact ih.grow ⟨may.positive, h.settled.2 may.settled, (h.any State.isLive_swap).trans may.unfinished, may.distinct,
      by rw [h.isActive]; exact may.active, by rw [h.grow]; exact may.edges,
      fun lambda kind => (h.all (by simp [State.isLive_swap, distance_swap])).2 (may.deaths lambda kind),
      by rw [h.liveIn, h.budget]; exact may.budgets⟩

theorem outcome (outcome : IsOutcome rule G R s) : IsOutcome rule G R' s :=
  ⟨h.reachable outcome.1, h.settled.2 outcome.2.1, (h.all (by simp [State.isLive_swap])).2 outcome.2.2⟩

end Alike

/-- For (LC-D) the order counts, so the pairs are only turned. -/
theorem LiftedDual.turn {f g : Nat → Pair} {players : List Nat} {y : Dual K} (turned : ∀ j ∈ players, Turned (f j) (g j))
    (h : LiftedDual G (players.map f) y) : LiftedDual G (players.map g) y := by
  have same S : responsible (players.map g) S = responsible (players.map f) S := by
    simp only [responsible, List.findIdx?_map]
    congr 1 <;> refine findIdx?_congr fun j hj => ?_
    · exact (turned j hj).eq (separates_swap S)
    · exact (turned j hj).eq (f := fun p => S p.1 && S p.2) fun _ => Bool.and_comm ..
  refine ⟨h.1, by simpa only [same] using h.2.1, fun i p at_ w hw => ?_⟩
  obtain ⟨j, listed, rfl⟩ := Option.map_eq_some_iff.1 (List.getElem?_map ▸ at_)
  have turned := turned j (List.mem_of_getElem? listed)
  simp only [same, turned.eq (distance_swap G)]
  refine h.2.2 i (f j) (by simp [listed]) w ?_
  exact (turned.eq (f := fun p => w ∈ [p.1, p.2]) (by simp [or_comm])).mp hw

theorem Turned.symm (h : Turned p q) : Turned q p := by rcases h with rfl | rfl <;> simp [Turned]

/-- The new player `j` has the pair of the old player `image j`. -/
theorem Term.Is.rename {k : Nat} {pair pair' : Nat → Pair} {image : Nat → Nat} {ranking players : List Nat} {term : Term}
    (h : Term.Is rule G pair (ranking.map image) ⟨term.quantity.rename image, players⟩ x) (valid : term.Exists k)
    (turned : ∀ j < k, Turned (pair (image j)) (pair' j)) (inj : ∀ a < k, ∀ b < k, image a = image b → a = b)
    (ranked : ∀ j ∈ ranking, j < k) (perm : players.Perm (term.players.map image)) : term.Is rule G pair' ranking x := by
  obtain ⟨quantity, coalition⟩ := term
  have lt {j} (h : j ∈ coalition) : j < k := List.mem_range.1 (valid.1.subset h)
  have alike : Alike (players.map pair) (coalition.map pair') :=
    (Alike.perm (by simpa only [List.map_map] using perm.map pair)).trans (.map (f := pair ∘ image) fun j hj => turned j (lt hj))
  cases quantity with
  | distance j => exact h.trans ((turned j (lt valid.2)).eq (distance_swap G)).symm
  | share j => exact h.imp fun s h => ⟨alike.outcome h.1, h.2.trans ((turned j (lt valid.2)).eq h.1.1.share_swap).symm⟩
  | totalShare | akrDual => exact h.imp fun s h => ⟨alike.outcome h.1, h.2.trans (alike.sum h.1.1.share_swap).symm⟩
  | optimum => simpa only [Term.Is, Quantity.rename, IsOptimum, alike.joins] using h
  | undirectedCut => simpa only [Term.Is, Quantity.rename, IsUndirectedCut, UndirectedDual, alike.any (separates_swap _)] using h
  | liftedCut =>
    have order : (ranking.map image).filter (· ∈ players) = (ranking.filter (· ∈ coalition)).map image := by
      rw [List.filter_map]
      refine congrArg _ (List.filter_congr fun j hj => decide_eq_decide.2 (perm.mem_iff.trans ⟨fun h => ?_, List.mem_map_of_mem⟩))
      obtain ⟨i, hi, eq⟩ := List.mem_map.1 h
      exact inj i (lt hi) j (ranked j hj) eq ▸ hi
    have turned j (hj : j ∈ ranking.filter (· ∈ coalition)) := turned j (ranked j (List.mem_filter.1 hj).1)
    have same y : LiftedDual G ((ranking.filter (· ∈ coalition)).map (pair ∘ image)) y ↔
        LiftedDual G ((ranking.filter (· ∈ coalition)).map pair') y :=
      ⟨.turn turned, .turn fun j hj => (turned j hj).symm⟩
    simpa only [Term.Is, Quantity.rename, IsLiftedCut, order, List.map_map, same] using h

end Moatcheck
