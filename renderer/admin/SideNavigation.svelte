<script lang="ts">
  import { m } from '../ui/paraglide/messages.js'
  import { route } from './route.svelte.ts'
  import type { Section } from './section.ts'

  const GROUPS = [
    { from: 0, title: m.admin_group_door },
    { from: 40, title: m.admin_group_equipment },
    { from: 60, title: m.admin_group_service },
    { from: 70, title: m.admin_group_organisation },
    { from: 80, title: m.admin_group_kiosk },
  ]

  const { sections, current }: { sections: Section[]; current: Section | undefined } = $props()
  const groups = $derived(
    GROUPS.map((group) => ({
      ...group,
      members: sections.filter(({ order }) => GROUPS.findLast(({ from }) => order >= from) === group),
    })).filter(({ members }) => members.length > 0),
  )

  // In a phone's strip of sections, or a low screen's list, the open one may lie out of sight.
  function reveal(link: HTMLElement): void {
    const nav = link.closest('nav')
    if (!nav) return
    const toItsFoot = link.offsetTop + link.offsetHeight - nav.clientHeight
    nav.scrollTo({
      left: link.offsetLeft - (innerWidth - link.offsetWidth) / 2,
      top: Math.min(link.offsetTop, Math.max(nav.scrollTop, toItsFoot)),
    })
  }
</script>

<div class="side">
  <nav aria-label={m.admin_sections()}>
    {#each groups as { from, title, members } (from)}
      <p>{title()}</p>
      {#each members as { slug, label, icon: Icon } (slug)}
        <a
          href="/admin/{slug}"
          aria-current={slug === current?.slug ? 'page' : undefined}
          onclick={route.follow}
          {@attach slug === current?.slug && reveal}
        >
          <Icon size={17} aria-hidden="true" />{label()}
        </a>
      {/each}
    {/each}
  </nav>
</div>

<style>
  .side {
    background: var(--surface);
    box-shadow: 0 0 0 1px var(--line);
  }
  nav {
    position: relative;
    display: flex;
    padding: 0.5rem;
    overflow: auto;
    white-space: nowrap;
  }
  p,
  a {
    display: flex;
    flex: none;
    align-items: center;
    padding: 0.6rem 0.75rem;
    color: var(--ink-soft);
    font-weight: 600;
  }
  p {
    font-size: 0.6875rem;
    letter-spacing: 0.06em;
    text-transform: uppercase;
  }
  p:not(:first-child) {
    margin-left: 0.5rem;
    border-left: 1px solid var(--line);
  }
  a {
    gap: 0.6rem;
    border-radius: var(--radius);
    color: var(--ink);
    font-weight: 500;
    text-decoration: none;
    outline-offset: -3px;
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
    font-weight: 600;
  }
  /* The rows shrink until all fit the screen's height. Only then does the list scroll. */
  @media (width >= 46rem) {
    nav {
      position: sticky;
      top: 0;
      flex-direction: column;
      max-height: calc(100dvh - 3.75rem);
      padding-block: 0.25rem;
    }
    a {
      flex: 0 1 2.25rem;
      min-height: 1.5rem;
      padding-block: 0;
      font-size: 0.9rem;
    }
    p,
    p:not(:first-child) {
      flex: 0 1 2.25rem;
      align-items: end;
      min-height: 1.25rem;
      margin: 0;
      padding-block: 0 0.125rem;
      border: 0;
    }
  }
</style>
