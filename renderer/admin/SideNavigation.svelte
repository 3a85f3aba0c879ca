<script lang="ts">
  import CalendarDays from '@lucide/svelte/icons/calendar-days'
  import Code from '@lucide/svelte/icons/code'
  import IdCard from '@lucide/svelte/icons/id-card'
  import MoonStar from '@lucide/svelte/icons/moon-star'
  import Settings from '@lucide/svelte/icons/settings'
  import TabletSmartphone from '@lucide/svelte/icons/tablet-smartphone'
  import { m } from '../ui/paraglide/messages.js'
  import { route } from './route.svelte.ts'
  import { GROUPS, type Section } from './section.ts'

  const ICONS = {
    tonight: MoonStar,
    events: CalendarDays,
    members: IdCard,
    devices: TabletSmartphone,
    settings: Settings,
    developers: Code,
  }

  const { sections, current }: { sections: Section[]; current: Section | undefined } = $props()

  // In a phone's strip of pages, the open one may lie out of sight.
  function reveal(link: HTMLElement): void {
    link.parentElement?.scrollTo({ left: link.offsetLeft - (innerWidth - link.offsetWidth) / 2 })
  }
</script>

<div class="side">
  <nav aria-label={m.admin_sections()}>
    {#each GROUPS as group (group)}
      {@const pages = sections.filter((section) => section.group === group)}
      {@const Icon = ICONS[group]}
      {@const isOpen = group === current?.group}
      {#if pages[0]}
        <a
          class="entry"
          href="/admin/{pages[0].slug}"
          aria-current={isOpen || undefined}
          onclick={route.follow}
        >
          <Icon size={19} aria-hidden="true" /><span>{m[`admin_nav_${group}`]()}</span>
        </a>
      {/if}
      {#if isOpen && pages.some(({ slug }) => slug !== group)}
        <div class="pages">
          {#each pages as { slug, label } (slug)}
            <a
              href="/admin/{slug}"
              aria-current={slug === current?.slug ? 'page' : undefined}
              onclick={route.follow}
              {@attach slug === current?.slug && reveal}
            >
              {label()}
            </a>
          {/each}
        </div>
      {/if}
    {/each}
  </nav>
</div>

<style>
  .side {
    background: var(--surface);
    box-shadow: 0 0 0 1px var(--line);
  }
  nav {
    display: grid;
    grid-template-columns: repeat(6, auto);
    padding: 0.25rem;
    white-space: nowrap;
  }
  a {
    border-radius: var(--radius);
    color: var(--ink);
    text-decoration: none;
    outline-offset: -3px;
  }
  a:hover {
    background: var(--page);
  }
  a[aria-current] {
    color: var(--brand);
    font-weight: 600;
  }
  .entry {
    display: grid;
    grid-template-columns: minmax(0, auto);
    min-width: 0;
    gap: 0.1rem;
    justify-items: center;
    padding: 0.4rem 0.1rem;
    font-size: 0.6875rem;
    font-weight: 600;
  }
  span {
    max-width: 100%;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .entry[aria-current] {
    background: var(--brand-soft);
  }
  .pages {
    position: relative;
    display: flex;
    grid-area: 2 / 1 / auto / -1;
    contain: inline-size;
    overflow: auto;
  }
  .pages a {
    padding: 0.65rem 0.75rem;
    font-size: 0.9rem;
  }
  @media (width >= 46rem) {
    nav {
      position: sticky;
      top: 0;
      grid-template-columns: none;
      gap: 0.125rem;
      max-height: 100dvh;
      padding: 0.75rem;
      overflow: auto;
    }
    .entry {
      display: flex;
      gap: 0.7rem;
      align-items: center;
      padding: 0.55rem 0.75rem;
      font-size: 1rem;
    }
    .pages {
      display: grid;
      grid-area: auto;
      contain: none;
      margin: 0.25rem 0 0.25rem 1.3rem;
      padding-left: 0.6rem;
      border-left: 1px solid var(--line);
    }
    .pages a {
      padding-block: 0.35rem;
    }
  }
</style>
