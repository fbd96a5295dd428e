import Moatcheck.Checker.Steps

/-! From a claim to its goals, and through the steps of their proofs. -/
namespace Moatcheck

def Term.name (term : Term) : String :=
  let head := match term.quantity with
    | .distance j => s!"distance{j}" | .share j => s!"share{j}" | .totalShare => "totalShare" | .akrDual => "akrDual"
    | .optimum => "optimum" | .undirectedCut => "undirectedCut" | .liftedCut => "liftedCut"
    | .forestCost => "forestCost" | .unjoined => "unjoined" | .overload => "overload"
  head ++ ":" ++ String.join (term.players.map toString)

def insertByName (term : Term) (sorted : List Term) : List Term :=
  sorted.filter (·.name < term.name) ++ term :: sorted.filter (term.name < ·.name)

def Term.var (rooted : Bool) (term : Term) : Var :=
  match term.quantity with
  | .distance j => .between (pairOf rooted j).1 (pairOf rooted j).2
  | _ => .term term

def Name.linear (rooted : Bool) (k : Nat) : Name → Checked Linear
  | pairs => return (k, [])
  | quantity q coalition => do
    let term : Term := ⟨q, coalition.getD (.range k)⟩
    readable (term.Exists k) "a coalition is not in rising order, or lacks a player that the claim names"
    return (0, .var (term.var rooted))

/-- Expressions that are all at most 0 just when the comparison holds. The left side's cases vary most slowly. -/
def Comparison.excesses (c : Comparison) : List (Expr Name) :=
  let over := Expr.apply .sub c.left c.right
  let under := Expr.apply .sub (.number 0) over
  match c.relation with | .atMost => [over] | .atLeast => [under] | .equal => [over, under]

def Form.terms (f : Form) : List Term := f.filterMap fun
  | (.term term, _) => if f.coefficient (.term term) = 0 then none else some term
  | _ => none

/-- The coalitions whose forests an expression names, from left to right. -/
def Expr.forests (k : Nat) : Expr Name → List (List Nat)
  | var (.quantity .forestCost coalition) => [coalition.getD (.range k)]
  | apply _ a b => a.forests k ++ b.forests k
  | _ => []

/-- The only lower bound on a forest is the optimum. It is given for each forest that has a negative coefficient. -/
def forestBounds (forests : List (List Nat)) (forms : List Form) : List Guard :=
  (forests.filter fun players => forms.any (·.coefficient (.term ⟨.forestCost, players⟩) < 0)).map fun players =>
    .weak ((Form.var (.term ⟨.forestCost, players⟩)).sub (.var (.term ⟨.optimum, players⟩)))

/-- The ways for a claim to fail with `k` pairs: an excess, with the guards that are given. In the first of them, a
forest that it names leaves a pair apart. -/
def Claim.violations (claim : Claim) (k : Nat) : Checked (Cases Form) := do
  let forms := Expr.forms (Name.linear claim.rooted k)
  let hypotheses ← together forms (claim.hypotheses.flatMap (·.excesses))
  let assumed : Cases Unit := hypotheses.map fun c => ((), c.2 ++ c.1.map fun a => .weak (Form.sub [] a.2))
  let failing ← (claim.conclusion.flatMap (·.excesses)).mapM fun excess => do
    combine assumed (← forms excess) fun _ excess => return [(excess, [])]
  let forests := (((claim.hypotheses ++ claim.conclusion).flatMap (·.excesses)).flatMap (·.forests k)).eraseDups
  readable (forests.all (·.Sublist (.range k))) "a coalition is not in rising order"
  let apart := forests.flatMap fun players => assumed.map fun c =>
    (.var (.term ⟨.unjoined, players⟩), c.2.filter (·.form.get.terms.all (·.quantity ≠ .forestCost)))
  return apart ++ failing.flatten.map fun c => (c.1, c.2 ++ forestBounds forests (c.1 :: c.2.map (·.form.get)))

/-- Whether every pair is sure to live for some time. -/
def Rule.chargesEveryone (rule : Rule) : Bool := rule.death.all fun death =>
  (death.times fun i => pure (0, .distance (0, i))).toOption.any (·.all fun c => !c.1.isZero && c.1.isLength)

/-- Which cover a certificate is written for. Either choice is sound. -/
def Goal.allowsGeneric (goal : Goal) (term : Term) : Bool :=
  match term.quantity with
  | .unjoined | .overload => goal.isFromAbove term && goal.standsAlone term
  | .forestCost => false
  | .share _ | .totalShare => !goal.isFromAbove term || goal.rule.chargesEveryone
  | _ => true

def Claim.goal (claim : Claim) (k : Nat) (excess : Form) (given : List Guard) : Goal :=
  let terms := ((excess :: given.map (·.form.get)).flatMap (·.terms)).foldr insertByName []
  let exact : Goal := ⟨claim.rule, claim.rooted, k, excess, given, terms, false⟩
  { exact with generic := given.isEmpty && terms.all exact.allowsGeneric }

/-- One goal for each number of pairs and each violation. With no pairs, or the excess 0, there is nothing to prove. -/
def Claim.goals (claim : Claim) : Checked (List Goal) := do
  readable (claim.rule.Moves claim.most) "a speed of the rule is not positive"
  let each ← ((List.range (claim.most + 1)).filter (claim.least ≤ ·)).mapM fun k => do
    return (← claim.violations k).map fun c => claim.goal k c.1 c.2
  let goals := each.flatten.filter fun goal => 0 < goal.k && !goal.excess.isZero
  readable (goals.all (·.WellFormed)) "the claim names a term that does not exist"
  return goals

/-- A branch that still needs a proof. -/
structure Task where
  goal : Goal
  /-- The guards of the steps above this branch. -/
  earlier : Array Guard
  branch : Branch
  depth : Nat := 0
  /-- The shard whose file has the proof, if a `shard` step has handed it out. -/
  shard : Option Nat := none

def Task.guards (task : Task) : Array Guard := task.earlier ++ task.branch.guards

def Claim.tasks (claim : Claim) : Checked (List Task) := do
  return (← claim.goals).map fun goal => { goal, earlier := #[], branch := Context.branch {} goal.firstGuards }

/-- Replaces the first task by the branches of a step. Proofs are written in preorder. -/
def applyStep (tasks : List Task) (step : Step) : Checked (List Task) :=
  match tasks with
  | [] => .error (.wrong "the file goes on after its last proof")
  | task :: rest => do
    let guards := task.guards
    let branches ← step.branches task.goal guards task.branch.context
    let shard := match step with | .shard index => some index | _ => task.shard
    return branches.map (⟨task.goal, guards, ·, task.depth + 1, shard⟩) ++ rest

/-- The tasks that are left after some steps. -/
inductive Claim.Leaves (claim : Claim) : List Task → Prop
  | start {tasks} : claim.tasks = .ok tasks → Leaves claim tasks
  | step {tasks next} (step) : Leaves claim tasks → applyStep tasks step = .ok next → Leaves claim next

end Moatcheck
