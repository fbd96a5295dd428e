import Moatcheck.Reading.Header

/-! A line of a proof. Whatever step comes of it, the checker judges that step. -/
namespace Moatcheck

def edgeName (p : Pair) : String := s!"d{p.1}{p.2}"

/-- Reads "d01,-1/2*d02", and gives the coefficient of each of the `names`. -/
def readCoefficients (text : String) (names : List String) : Checked (List Rat) := do
  let parts := text.splitOn ","
  readable (parts.length ≤ names.length) "a form has more terms than variables"
  let terms ← parts.mapM fun part => expect (do
    let (factor, name) := (splitAt '*' part.toList).getD (['1'], part.toList)
    guard (names.contains (String.ofList name))
    return (String.ofList name, ← readFraction 9 factor)) (.unreadable s!"{quote part} is no term of this form")
  return names.map fun name => ((terms.filter (·.1 == name)).map (·.2)).sum

/-- Reads "17" or "2*17". -/
def readMultiple (word : String) : Checked (Nat × Nat) :=
  let text := word.toList
  expect (match splitAt '*' text with
    | some (factor, place) => return ((← readInt factor).toNat, ← readNat place)
    | none => return (1, ← readNat text)) (.unreadable "a multiple of a guard is written as 17 or as 2*17")

def Goal.readTerm (goal : Goal) (name : String) : Checked Term :=
  expect (goal.terms.find? (·.name == name)) (.wrong s!"the claim has no term {quote name} that this step can bound")

def Goal.readPrimal (goal : Goal) (context : Context) (term : Term) (text : String) : Checked Step := do
  let lp ← goal.relaxation context.ranking term
  let names := (twosOf lp.points).map edgeName ++ if lp.lifted then term.players.map (s!"p{·}") else []
  return .primal term (← readCoefficients text names)

def Goal.readDual (goal : Goal) (context : Context) (term : Term) (words : List String) : Checked Step := do
  let lp ← goal.relaxation context.ranking term
  readable (words.length ≤ 2 * lp.columns.length) "the dual solution has too many cuts"
  let variables := (twosOf lp.points).map (fun p => (edgeName p, Var.between p.1 p.2)) ++
    context.uncrossed.toList.flatMap fun other =>
      (List.range (2 * (goal.points other.players).length - 3)).map fun edge =>
        (s!"{other.name}:{edge}", .part other edge)
  let cuts ← words.mapM fun word => do
    let (cut, form) ← expect (do
      let (digits, form) ← splitAt '=' word.toList
      return (← (readSet digits lp.points).filter (lp.needs ·.contains), form))
      (.wrong s!"{quote word} does not raise a cut of this relaxation")
    let coefficients ← readCoefficients (String.ofList form) (variables.map (·.1))
    return (cut, ((variables.map (·.2)).zip coefficients).filter (·.2 != 0))
  return .dual term cuts

def Header.readRun (header : Header) (goal : Goal) (name digits : String) : Checked RunName :=
  expect (do
    let rule ← [(header.method, header.rule), ("kls", kls), ("akr", akr)].lookup name
    guard !digits.isEmpty
    return ⟨name == header.method, rule, ← readSet digits.toList (List.range goal.k)⟩)
    (.wrong "there is no such rule or coalition")

def readStep (header : Header) (task : Task) (line : String) : Checked Step := do
  let goal := task.goal
  let guards := task.earlier.size + task.branch.guards.length
  let (name, words) := match line.splitOn " " with | name :: words => (name, words) | [] => ("", [])
  if name == "empty" then
    readable (!words.isEmpty && words.length ≤ guards) "it names no guard, or too many"
    return .empty (← words.mapM readMultiple)
  readable (task.depth + 1 < 10000 && guards < 10000) "the proof is too deep"
  match name, words with
  | "symmetry", [image] =>
    .symmetry <$> expect ((image.toList.mapM fun digit => readNat [digit]).filter (·.length == goal.size))
      (.wrong "this is not a permutation of the points")
  | "rank", [] => return .rank
  | "start", [name, digits] => .start <$> header.readRun goal name digits
  | "grow", [name, digits] => .grow <$> header.readRun goal name digits
  | "paid", [term] =>
    let term ← goal.readTerm term
    return .paid term (term.quantity ≠ .akrDual || header.method == "akr")
  | "apart", [term] => .apart <$> goal.readTerm term
  | "loads", [term] => .loads <$> goal.readTerm term
  | "built", [term] => .built <$> goal.readTerm term
  | "forest", term :: names =>
    let edges := goal.edges.filter (names.contains <| edgeName ·)
    demand (edges.length = names.length) "the forest has an edge that does not exist, or has one twice"
    return .forest (← goal.readTerm term) edges
  | "shapes", [term] => .shapes <$> goal.readTerm term
  | "primal", [term, form] => goal.readPrimal task.branch.context.get (← goal.readTerm term) form
  | "dual", term :: cuts => goal.readDual task.branch.context.get (← goal.readTerm term) cuts
  | "uncrossed", [term] => .uncrossed <$> goal.readTerm term
  | "shard", _ =>
    let text := (" ".intercalate words).toList
    let index ← expect ((readNat text).filter fun _ => text.head? != some '0')
      (.unreadable "a shard is named by its number")
    demand (task.shard.isNone && 1 < header.shards && index ≤ header.shards) "no such shard can have this branch"
    return .shard index
  | _, _ => throw (.unreadable s!"{quote line} is not a step, or has too many words or too few")

end Moatcheck
