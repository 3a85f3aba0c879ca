// Turns docs/ into pages that a computer serves with no internet. They lie outside assets/, which a relay's guests may load.
import { cpSync, globSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Marked } from 'marked'
import type { Plugin } from 'vite'

export const MANUAL_TEMPLATE = 'manual/page.html'

/** As GitHub makes them, so that a link works in both places. */
function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-')
}

const addressOf = (link: string): string =>
  link.replace(/^README\.md/, 'index.md').replace(/^([\w-]+)\.md(?=#|$)/, '$1.html')

const markdown = new Marked({
  renderer: {
    heading({ depth, text, tokens }) {
      return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`
    },
    link(token) {
      // A file of the source code is not served, so its name stays text.
      if (token.href.startsWith('../')) return this.parser.parseInline(token.tokens)
      token.href = addressOf(token.href)
      return false
    },
  },
})

/** The index's headings and links. */
function contentsOf(index: string, open: string): string {
  const entries: string[] = []
  void markdown.walkTokens(markdown.lexer(index), (token) => {
    if (token.type === 'heading' && token.depth === 2) entries.push(`<p>${token.text}</p>`)
    if (token.type === 'link' && /^[\w-]+\.md$/.test(token.href)) {
      const current = token.href === open ? ' aria-current="page"' : ''
      entries.push(`<a href="${addressOf(token.href)}"${current}>${token.text}</a>`)
    }
  })
  return entries.join('\n')
}

/** Each page's HTML, by its file name. */
export function manualPages(docs: string, template: string): Map<string, string> {
  const read = (file: string): string => readFileSync(join(docs, file), 'utf8')
  return new Map(
    globSync('*.md', { cwd: docs }).map((file) => {
      const content = markdown.parse(read(file), { async: false })
      const slots: Record<string, string | undefined> = {
        title: /<h1[^>]*>([^<]*)/.exec(content)?.[1],
        content,
        contents: contentsOf(read('README.md'), file),
      }
      return [addressOf(file), template.replace(/\{\{(\w+)\}\}/g, (_slot, name: string) => slots[name] ?? '')]
    }),
  )
}

export function manual(docs: string): Plugin {
  return {
    name: 'manual',
    writeBundle({ dir = '' }) {
      const template = join(dir, MANUAL_TEMPLATE)
      for (const [name, html] of manualPages(docs, readFileSync(template, 'utf8')))
        writeFileSync(join(dir, 'manual', name), html)
      cpSync(join(docs, 'pictures'), join(dir, 'manual/pictures'), { recursive: true })
      rmSync(template)
    },
  }
}
