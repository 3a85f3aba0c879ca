import { importProblems } from './import-rules.ts'

const problems = importProblems(process.cwd())
for (const problem of problems) console.error(problem)
process.exitCode = problems.length > 0 ? 1 : 0
