import Moatcheck.Reading.Steps

/-! Feeds the checker with the lines of a certificate, or of all its shards side by side. -/
namespace Moatcheck

abbrev Checking := ExceptT Fault IO

structure Source where
  (name : String) (handle : IO.FS.Handle) (lineNumber : IO.Ref Nat)

def Source.at {α : Type} (source : Source) (result : Checked α) : Checking α :=
  match result with
  | .ok a => pure a
  | .error fault => do
    let place := s!"{source.name}, line {← source.lineNumber.get}: "
    match fault with
    | .wrong cause => throw (.wrong (place ++ cause))
    | .unreadable cause => throw (.unreadable (place ++ cause))

/-- What JavaScript's `trim` removes. -/
def isBlank (c : Char) : Bool :=
  let code := c.toNat
  (9 ≤ code && code ≤ 13) || code == 32 || (0xA0 ≤ code && ((0x2000 ≤ code && code ≤ 0x200A) ||
    [0xA0, 0x1680, 0x2028, 0x2029, 0x202F, 0x205F, 0x3000, 0xFEFF].contains code))

/-- The next line that is not blank. -/
def Source.next? (source : Source) : Checking (Option String) := do
  repeat
    let line ← source.handle.getLine
    source.lineNumber.modify (· + 1)
    if line.isEmpty then break
    source.at (readable (line.utf8ByteSize ≤ 200001) "the line is too long")
    let text := (line.dropWhile isBlank).dropEndWhile isBlank
    if !text.isEmpty then return some text.copy
  return none

def Source.next (source : Source) : Checking String := do
  source.at (expect (← source.next?) (.unreadable "the file ends before its proof does"))

structure Certificate extends Source where
  header : Header

def Certificate.open (name path : String) : Checking Certificate := do
  let source : Source := ⟨name, ← IO.FS.Handle.mk path .read, ← IO.mkRef 0⟩
  return ⟨source, ← source.at (readHeader (← source.next))⟩

/-- Files that are the shards of one proof. A whole proof stands alone. -/
def byProof : List Certificate → List (Certificate × List Certificate)
  | [] => []
  | first :: rest =>
    let (alike, others) := (byProof rest).partition fun (other, _) =>
      1 < first.header.shards && { other.header with shard := first.header.shard } = first.header
    (first, alike.flatMap fun (other, more) => other :: more) :: others

/-- The tasks that are left, with the evidence of that. There is none once a missing shard has been passed over. -/
structure Progress (claim : Claim) where
  tasks : List Task
  evidence : Option (PLift (claim.Leaves tasks))

/-- Reads the next step from every file that should have it. -/
def Progress.advance {claim : Claim} (files : List Certificate) : Progress claim → Checking (Progress claim)
  | ⟨[], evidence⟩ => return ⟨[], evidence⟩
  | ⟨task :: rest, evidence⟩ => do
    let file :: others := files.filter fun file => task.shard.all (· = file.header.shard) | return ⟨rest, none⟩
    let line ← file.next
    for other in others do
      other.at (readable ((← other.next) == line) s!"it differs from {file.name}, so they are not shards of one proof")
    let step ← file.at (readStep file.header task line)
    match applied : applyStep (task :: rest) step with
    | .ok next => return ⟨next, evidence.map fun ⟨leaves⟩ => ⟨leaves.step step applied⟩⟩
    | .error fault => file.at (.error fault)

/-- A claim of a certificate, with the evidence that no task of it is left, or else the shard that is missing. -/
structure Verdict where
  (claim : Claim) (method : String) (result : Except String (PLift (claim.Leaves [])))

def checkProof (first : Certificate) (others : List Certificate) : Checking (List Verdict) := do
  let files := first :: others
  let header := first.header
  let missing := (List.range' 1 (min header.shards (files.length + 1))).find? fun i => files.all (·.header.shard != i)
  let verdicts ← header.texts.mapM fun text => do
    let claim ← first.at (header.claim text)
    match started : claim.tasks with
    | .error fault => first.at (.error fault)
    | .ok tasks =>
      let mut progress : Progress claim := ⟨tasks, some ⟨.start started⟩⟩
      while !progress.tasks.isEmpty do progress ← progress.advance files
      return ⟨claim, header.method, match progress, missing with
        | ⟨[], some leaves⟩, none => .ok leaves
        | _, _ => .error s!"shard {missing.getD 0} of {header.shards} is missing"⟩
  for file in files do
    file.at (demand (← file.next?).isNone "the file goes on after its last proof")
  return verdicts

/-- Takes paths. With `--as NAME` before one, messages call that file by this name. -/
def checkFiles (arguments : List String) : Checking (List Verdict) := do
  let rec opened : List String → Checking (List Certificate)
    | "--as" :: name :: path :: rest => return (← Certificate.open name path) :: (← opened rest)
    | path :: rest => return (← Certificate.open path path) :: (← opened rest)
    | [] => return []
  let files ← opened arguments
  if files.isEmpty then throw (.unreadable "name the certificate, or those of all its shards")
  (byProof files).flatMapM fun (first, others) => checkProof first others

end Moatcheck
