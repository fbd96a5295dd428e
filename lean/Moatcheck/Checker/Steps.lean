import Moatcheck.Checker.Run
import Moatcheck.Checker.Relaxation

/-! The steps of a proof. Each gives branches that between them cover every case. -/
namespace Moatcheck

/-- A run belongs to a rule, under its name, and to a coalition. -/
structure RunName where
  (name : String) (rule : Rule) (players : List Nat)
  deriving DecidableEq

/-- What the steps on the way from the root have decided. -/
structure Context where
  runs : List (RunName × Run) := []
  /-- From the highest player down. -/
  ranking : Option (List Nat) := none
  /-- The term of the latest `uncrossed` step. -/
  uncrossed : Option Term := none

/-- Few guards are ever used, and few branches go on, so both are worked out on demand. -/
structure Branch where
  guards : List (Thunk Form)
  context : Thunk Context

inductive Step
  | empty (multiples : List (Nat × Nat))
  | symmetry (image : List Nat)
  | rank
  | grow (run : RunName)
  | paid (term : Term) (ruleName : String)
  | forest (term : Term) (edges : List Pair)
  | shapes (term : Term)
  | primal (term : Term) (values : List Rat)
  | dual (term : Term) (cuts : Raised)
  | uncrossed (term : Term)
  | shard (index : Nat)

/-- Every order of `n` items, lexicographically. -/
def orders : Nat → List Nat → List (List Nat)
  | 0, _ => [[]]
  | n + 1, items => items.flatMap fun first => (orders n (items.erase first)).map (first :: ·)

/-- The rule under which a term is paid, and the players who pay it. -/
def Term.payment (rule : Rule) (term : Term) : Checked (Rule × List Nat) :=
  match term.quantity with
  | .share j => .ok (rule, [j])
  | .totalShare => .ok (rule, term.players)
  | .akrDual => .ok (akr, term.players)
  | _ => .error (.wrong "the claim has no term that this step can bound")

/-- For each condition, the earlier ones and that one negated. Then all of them, and `last`. -/
def firstFailure (last : Form) : List Form → List (List Form)
  | [] => [[last]]
  | condition :: rest => [Form.sub [] condition] :: (firstFailure last rest).map (condition :: ·)

namespace Context
variable (goal : Goal) (context : Context)

def branch (guards : List Form) : Branch := ⟨guards.map .pure, .pure context⟩

def run (name : RunName) : Run := (context.runs.lookup name).getD (.start (goal.setting name.rule name.players))

/-- Positive multiples of guards are positive, so they cannot add up to 0. -/
def empty (guards : Array (Thunk Form)) (multiples : List (Nat × Nat)) : Checked (List Branch) := do
  demand (!multiples.isEmpty && multiples.all (0 < ·.1)) "a multiplier is not positive"
  demand (multiples.all (·.2 < guards.size)) "there is no such guard"
  let total := Form.total multiples fun a => (guards.getD a.2 (.pure [])).get.scale a.1
  demand total.isZero "the multiples of the guards do not add up to 0"
  return []

def symmetry (image : Nat → Nat) : Checked (List Branch) := do
  demand (Goal.Permutes goal.size image) "this is not a permutation of the points"
  demand (Goal.Permutes goal.k (goal.playerImage image)) "the permutation does not take pairs to pairs"
  demand (goal.KeepsExcess image) "the claim does not have this symmetry"
  match goal.edges.find? (Goal.moves image) with
  | some p => return [context.branch [(Form.distance (image p.1, image p.2)).sub (.distance p)]]
  | none => .error (.wrong "the permutation moves no distance")

def rank : List Branch := (orders goal.k (List.range goal.k)).map fun rising =>
  branch { context with ranking := rising.reverse } <| (rising.zip rising.tail).map fun a =>
    (Form.distance (pairOf goal.rooted a.2)).sub (.distance (pairOf goal.rooted a.1))

def grow (name : RunName) : Checked (List Branch) := do
  demand (name.players.all (· < goal.k) && 0 < name.rule.lambda.getD 1 && 0 ≤ name.rule.epsilon)
    "there is no such rule or coalition"
  let setting := goal.setting name.rule name.players
  let run := context.run goal name
  let regime := run.regime setting
  let waits := distinct Form.same (run.events setting regime)
  demand (!run.live.isEmpty && !waits.isEmpty) "that run has ended"
  return waits.map fun least =>
    { guards := (waits.filter (!Form.same · least)).map fun wait => .mk fun _ => wait.sub least
      context := .mk fun _ =>
        { context with runs := (name, (run.grow setting regime least).settle setting regime) :: context.runs } }

def paid (term : Term) (ruleName : String) : Checked (List Branch) := do
  let payment ← term.payment goal.rule
  demand (0 < payment.1.lambda.getD 1) "there is no such rule"
  let run := context.run goal ⟨ruleName, payment.1, term.players⟩
  let total := Form.total (goal.pairs payment.2) run.paid
  if goal.isFromAbove term then
    demand (!(goal.pairs payment.2).any run.live.contains) "a player is still paying"
    return [context.branch [← goal.upperBound term total]]
  else
    return [context.branch [← goal.lowerBound term total]]

def forest (term : Term) (edges : List Pair) : Checked (List Branch) := do
  demand (term.quantity = .optimum) "the claim has no term that this step can bound"
  let label := labels goal.size edges
  demand ((goal.pairs term.players).all fun p => label.get p.1 = label.get p.2) "the forest does not join every pair"
  return [context.branch [← goal.upperBound term (Form.total edges .distance)]]

def shapes (term : Term) : Checked (List Branch) := do
  demand (term.quantity = .optimum) "the claim has no term that this step can bound"
  demand (!goal.isFromAbove term) "the claim needs an upper bound on this term"
  return (goal.groupings term.players).flatMap fun groups =>
    let joined := groups.flatMap twosOf
    (forestsOn groups).map fun sides =>
      let lengths := term.parts sides
      { guards := lengths.map (.pure ·.2) ++ joined.map (fun p => .mk fun _ => (lengths.between p).sub (.distance p)) ++
          [.mk fun _ => (Form.var (.term term)).sub lengths.value]
        context := .pure context }

def primal (term : Term) (values : List Rat) : Checked (List Branch) := do
  let lp ← goal.relaxation context.ranking term
  let x := (lp.columns.zip values).filter (·.2 ≠ 0)
  demand (covers lp.points lp.needs lp.entry x) "the primal solution has a negative value, or does not cover a cut"
  return [context.branch [← goal.upperBound term (Form.total x fun a => (Form.distance a.1.1).scale a.2)]]

def dual (term : Term) (y : Raised) : Checked (List Branch) := do
  let lp ← goal.relaxation context.ranking term
  demand (y.all (lp.needs ·.1.contains) && !lp.points.isEmpty) "a word does not raise a cut of this relaxation"
  demand (y.all fun a => y.all fun b => ¬Cross lp.points a.1.contains b.1.contains) "two cuts of the dual solution cross"
  let last ← goal.lowerBound term y.value
  return (firstFailure last ((y.map (·.2) ++ lp.slacks y).filter (!Form.isZero ·))).map context.branch

def uncross (term : Term) : Checked (List Branch) := do
  demand (term.quantity = .undirectedCut) "the claim has no term that this step can bound"
  let lp := goal.undirected term.players
  (treesOn lp.points).mapM fun sides => do
    let y : Raised := (term.parts sides).filter (lp.needs ·.1.contains)
    return branch { context with uncrossed := term } (y.map (·.2) ++ lp.slacks y ++ [← goal.upperBound term y.value])

end Context

def Step.term? : Step → Option Term
  | paid term _ | forest term _ | shapes term | primal term _ | dual term _ | uncrossed term => term
  | _ => none

def Step.branches (goal : Goal) (guards : Array (Thunk Form)) (context : Thunk Context) (step : Step) :
    Checked (List Branch) := do
  demand (step.term?.all (· ∈ goal.terms)) "the claim has no such term"
  match step with
  | empty multiples => Context.empty guards multiples
  | symmetry image => context.get.symmetry goal (image.getD · 0)
  | rank => return context.get.rank goal
  | grow name => context.get.grow goal name
  | paid term ruleName => context.get.paid goal term ruleName
  | forest term edges => context.get.forest goal term edges
  | shapes term => context.get.shapes goal term
  | primal term values => context.get.primal goal term values
  | dual term cuts => context.get.dual goal term cuts
  | uncrossed term => context.get.uncross goal term
  | shard _ => return [⟨[], context⟩]

end Moatcheck
