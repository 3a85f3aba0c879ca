<script lang="ts">
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { staff } from '../ui/session.svelte.ts'
  import StaffPage from '../ui/StaffPage.svelte'
  import { route } from './route.svelte.ts'
  import { SECTIONS } from './sections.ts'

  /** The navigation draws a line before the first section from each of these orders on. */
  const GROUPS = [40, 70]
  const groupOf = (order = 0): number => GROUPS.filter((start) => order >= start).length

  const sections = $derived(SECTIONS.filter(({ role }) => staff.can(role)))
  const wanted = $derived(route.segments[0])
  const current = $derived(wanted ? sections.find(({ slug }) => slug === wanted) : sections[0])

  // On a phone the sections are a strip, in which the open one may lie out of sight.
  function reveal(link: HTMLElement): void {
    link.parentElement?.scrollTo({ left: link.offsetLeft - (innerWidth - link.offsetWidth) / 2 })
  }
</script>

<StaffPage page="admin">
  <div>
    <nav aria-label={m.admin_sections()}>
      {#each sections as { slug, order, label, icon: Icon }, index (slug)}
        {#if index > 0 && groupOf(order) !== groupOf(sections[index - 1]?.order)}<hr />{/if}
        <a
          href="/admin/{slug}"
          aria-current={slug === current?.slug ? 'page' : undefined}
          onclick={route.follow}
          {@attach slug === current?.slug && reveal}
        >
          <Icon size={18} aria-hidden="true" />{label()}
        </a>
      {/each}
    </nav>
    <main>
      <h1>{current?.label() ?? m.admin_not_found()}</h1>
      {#if current}
        {#await current.load() then { default: Content }}
          <Content />
        {:catch}
          <Notice tone="error">{m.admin_load_failed()}</Notice>
        {/await}
      {/if}
    </main>
  </div>
</StaffPage>

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
  }
  hr {
    flex: none;
    margin: 0.4rem;
    border: solid var(--line);
    border-width: 1px 0 0 1px;
  }
  nav {
    position: relative;
    display: flex;
    gap: 0.25rem;
    padding: 0.75rem;
    overflow: auto;
    background: var(--surface);
    box-shadow: 0 0 0 1px var(--line);
  }
  a {
    display: flex;
    flex: none;
    gap: 0.6rem;
    align-items: center;
    padding: 0.6rem 0.75rem;
    border-radius: var(--radius);
    color: var(--ink-soft);
    font-weight: 600;
    text-decoration: none;
  }
  a :global(svg) {
    flex: none;
  }
  a:hover {
    background: var(--page);
  }
  a[aria-current] {
    color: var(--brand);
    background: var(--brand-soft);
  }
  main {
    display: grid;
    grid-template-columns: minmax(0, 52rem);
    gap: 1.25rem;
    align-content: start;
    padding: clamp(0.75rem, 3vw, 2rem);
  }
  h1 {
    font-size: 1.6rem;
  }
  @media (width >= 46rem) {
    div {
      grid-template-columns: 15rem minmax(0, 1fr);
      min-height: calc(100dvh - 3.75rem);
    }
    nav {
      position: sticky;
      top: 0;
      flex-direction: column;
      gap: 0.125rem;
      max-height: 100dvh;
    }
  }
</style>
