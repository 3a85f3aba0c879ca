import { globSync, readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import ts from 'typescript'

/** The folders of server/, top to bottom. Imports point down. */
const LAYERS = [
  'cli',
  'demo',
  'app',
  'operations',
  'venue',
  'dialects',
  'members',
  'applications',
  'sources',
  'erasure',
  'phones',
  'roll-call',
  'occupancy',
  'walk-ups',
  'self-check-in',
  'hosts',
  'gates',
  'search',
  'reports',
  'login',
  'scanners',
  'seasons',
  'tickets',
  'guest-lists',
  'door',
  'watch-list',
  'lists',
  'passes',
  'events',
  'issuer',
  'verifier',
  'exchanges',
  'webhooks',
  'trusted-lists',
  'status',
  'fleet',
  'credentials',
  'access',
  'feature',
  'network',
  'store',
  'base',
]
const SOURCES = '{server,shared,renderer,electron}/**/*.{ts,mts,cts,js,mjs,cjs,svelte}'
/** What another area may import too, so that it does not stand twice: the log file, the catalogues and the launcher. */
const LENT: Record<string, RegExp> = {
  electron: /^server\/base\/log-file\.ts$/,
  server: /^(messages|electron\/launch)\//,
}
const GENERATED = 'renderer/ui/paraglide/'

type Graph = Map<string, string[]>

const areaOf = (file: string): string => file.split('/')[0] ?? ''
const adminFolderOf = (file: string): string | undefined => /^renderer\/admin\/[^/]+\//.exec(file)?.[0]
const layerOf = (file: string): number => LAYERS.findIndex((layer) => file.startsWith(`server/${layer}/`))

/** What a file imports, types and `import()` included: the project's files by path, packages by name. */
function importsOf(root: string, file: string): { files: string[]; packages: string[] } {
  const text = readFileSync(join(root, file), 'utf8')
  const code = file.endsWith('.svelte') ? (text.match(/<script\b[^]*?<\/script>/g) ?? []).join('\n') : text
  const names = ts.preProcessFile(code, true, true).importedFiles.map(({ fileName }) => fileName)
  const isPath = (name: string): boolean => /^[./]/.test(name)
  return {
    files: [...new Set(names.filter(isPath).map((name) => posix.join(posix.dirname(file), name)))],
    packages: names.filter((name) => !isPath(name)),
  }
}

function brokenRule(file: string, target: string, sources: string[]): string | undefined {
  const area = areaOf(file)
  if (areaOf(target) === 'shared' || LENT[area]?.test(target)) return undefined
  if (areaOf(target) !== area) return `${area}/ imports only itself${area === 'shared' ? '' : ' and shared/'}`
  if (area === 'server' && layerOf(target) < layerOf(file)) return 'imports in server/ point down'
  const [from, into] = [file, target].map(adminFolderOf)
  if (
    from &&
    into &&
    from !== into &&
    ['section.ts', 'event-part.ts'].some((entry) => sources.includes(into + entry))
  )
    return 'what admin sections share belongs in renderer/admin/parts/ or renderer/ui/'
  return undefined
}

function circlesIn(graph: Graph): string[] {
  const circles: string[] = []
  const done = new Set<string>()
  const visit = (file: string, trail: string[]): void => {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(' → '))
    else if (!done.has(file)) {
      for (const target of graph.get(file) ?? []) visit(target, [...trail, file])
      done.add(file)
    }
  }
  for (const file of graph.keys()) visit(file, [])
  return circles
}

/** One line for each breach of the import rules. */
export function importProblems(root: string): string[] {
  const problems: string[] = []
  const graph: Graph = new Map()
  const sources = globSync(SOURCES, { cwd: root }).map((file) => file.replaceAll('\\', '/'))
  for (const file of sources.filter((source) => !source.startsWith(GENERATED)).sort()) {
    const { files, packages } = importsOf(root, file)
    if (areaOf(file) === 'server' && layerOf(file) < 0)
      problems.push(`${file} is in no listed folder of server/`)
    if (areaOf(file) !== 'electron' && packages.some((name) => areaOf(name) === 'electron')) {
      problems.push(`${file} imports electron: only electron/ may`)
    }
    for (const target of files) {
      const rule = brokenRule(file, target, sources)
      if (rule) problems.push(`${file} imports ${target}: ${rule}`)
    }
    // A component may render itself.
    if (!file.endsWith('.svelte')) graph.set(file, files)
  }
  return [...problems, ...circlesIn(graph).map((circle) => `Circle: ${circle}`)]
}
