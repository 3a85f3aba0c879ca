<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte'
  import type { Snippet } from 'svelte'

  interface Props {
    icon: LucideIcon
    name: string
    role: string
    details: (string | false | undefined)[]
    children?: Snippet
  }

  const { icon: Icon, name, role, details, children }: Props = $props()
</script>

<div class="row" role="group" aria-label={name}>
  <div class="icon"><Icon size={20} aria-hidden="true" /></div>
  <div class="text">
    <p><strong>{name}</strong> <span>{role}</span></p>
    <small>{details.filter(Boolean).join(' · ')}</small>
  </div>
  <div class="actions">{@render children?.()}</div>
</div>

<style>
  .row {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem 0.9rem;
    align-items: center;
    padding-top: 1rem;
    border-top: 1px solid var(--line);
  }
  .icon {
    display: grid;
    place-items: center;
    width: 2.5rem;
    height: 2.5rem;
    border-radius: 50%;
    color: var(--brand);
    background: var(--brand-soft);
  }
  .text {
    flex: 1 1 12rem;
    overflow-wrap: anywhere;
  }
  span {
    margin-left: 0.3rem;
    padding: 0.1rem 0.55rem;
    border: 1px solid var(--line);
    border-radius: 1rem;
    font-size: 0.8rem;
    font-weight: 600;
    white-space: nowrap;
  }
  span,
  small {
    color: var(--ink-soft);
  }
  .actions {
    display: flex;
    align-items: center;
    flex-wrap: wrap;
    gap: 0.5rem;
  }
</style>
