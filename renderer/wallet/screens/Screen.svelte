<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte'
  import type { Snippet } from 'svelte'
  import Brand from '../../ui/Brand.svelte'
  import LanguagePicker from '../../ui/LanguagePicker.svelte'

  interface Props {
    title: string
    lead?: string
    /** A screen with an icon is one centred message. */
    icon?: LucideIcon
    tone?: 'admit' | 'deny' | 'wait'
    children?: Snippet
    actions?: Snippet
  }

  const { title, lead, icon: Icon, tone, children, actions }: Props = $props()
</script>

<svelte:head><title>{title}</title></svelte:head>

<main class={[tone, { message: Icon }]}>
  <div class="content">
    <div class="top">
      {#if !Icon}<Brand />{/if}<LanguagePicker />
    </div>
    <header>
      {#if Icon}<span class="icon"><Icon size="55%" strokeWidth={tone ? 3 : 1.75} /></span>{/if}
      <!-- Focus makes a screen reader announce each new screen. -->
      <h1 tabindex="-1" {@attach (heading) => heading.focus()}><bdi>{title}</bdi></h1>
      {#if lead}<p><bdi>{lead}</bdi></p>{/if}
    </header>
    {@render children?.()}
  </div>
  {#if actions}<div class="actions">{@render actions()}</div>{/if}
</main>

<style>
  main {
    --backdrop: var(--page);
    display: flex;
    flex-direction: column;
    min-height: 100dvh;
    padding: 0 max(1.25rem, 50% - 13rem);
    background: var(--backdrop);
    overflow-wrap: anywhere;
  }
  .content {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: 1.5rem;
    padding: 2rem 0 1.5rem;
  }
  .top {
    display: flex;
    gap: 0.5rem;
    justify-content: space-between;
  }
  .message .top {
    position: absolute;
    top: 0.75rem;
    inset-inline-end: 0.75rem;
  }
  header {
    display: grid;
    gap: 0.5rem;
  }
  h1 {
    outline: none;
    font-size: 1.75rem;
    font-weight: 750;
  }
  p {
    color: var(--ink-soft);
    font-size: 1.0625rem;
  }
  .actions {
    position: sticky;
    bottom: 0;
    display: grid;
    gap: 0.5rem;
    margin-inline: -1.25rem;
    padding: 0.75rem 1.25rem max(1.25rem, env(safe-area-inset-bottom));
    background: var(--backdrop);
  }
  .message .content {
    justify-content: center;
    text-align: center;
    text-wrap: balance;
  }
  .icon {
    display: grid;
    place-items: center;
    width: 5.5rem;
    height: 5.5rem;
    margin: 0 auto 1rem;
    border-radius: 50%;
    color: var(--brand);
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  .admit {
    --backdrop: var(--admit);
  }
  .deny {
    --backdrop: var(--deny);
  }
  .wait {
    --backdrop: var(--wait);
  }
  .admit,
  .wait,
  .deny {
    color: #fff;

    .icon {
      width: 8rem;
      height: 8rem;
      color: var(--backdrop);
    }
    h1 {
      font-size: 2.5rem;
    }
    p {
      color: inherit;
      font-size: 1.25rem;
    }
    .actions :global(:focus-visible) {
      outline-color: #fff;
    }
  }
</style>
