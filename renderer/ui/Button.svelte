<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements'

  interface Props extends HTMLButtonAttributes {
    variant?: 'primary' | 'plain' | 'quiet' | 'danger'
    large?: boolean
  }

  const { variant = 'plain', large = false, type = 'button', children, ...rest }: Props = $props()
</script>

<button {type} class={[variant, { large }]} {...rest}>{@render children?.()}</button>

<style>
  button {
    display: inline-flex;
    align-items: center;
    justify-content: center;
    gap: 0.5em;
    min-height: 2.75rem;
    padding: 0.375rem 1rem;
    line-height: 1.25;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    color: var(--ink);
    background: var(--surface);
    font-weight: 600;
    cursor: pointer;
  }
  button:hover:enabled {
    filter: brightness(0.95);
  }
  button:disabled {
    opacity: 0.55;
    cursor: default;
  }
  .primary {
    border-color: transparent;
    color: var(--on-brand);
    background: var(--brand);
  }
  .quiet {
    border-color: transparent;
    color: inherit;
    background: transparent;
  }
  .danger {
    color: var(--deny);
  }
  .large {
    min-height: 3.5rem;
    padding: 0 1.5rem;
    font-size: 1.125rem;
  }
</style>
