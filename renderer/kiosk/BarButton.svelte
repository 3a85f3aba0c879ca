<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte'
  import type { HTMLButtonAttributes } from 'svelte/elements'

  interface Props extends HTMLButtonAttributes {
    icon: LucideIcon
    label: string
    primary?: boolean
  }

  const { icon: Icon, label, primary = false, ...rest }: Props = $props()
</script>

<button type="button" class={{ primary }} {...rest}>
  <Icon size="1.3em" aria-hidden="true" /><span>{label}</span>
</button>

<style>
  button {
    display: inline-flex;
    gap: 0.5em;
    align-items: center;
    min-height: 2.75em;
    padding: 0 0.9em;
    border: 1px solid rgb(255 255 255 / 35%);
    border-radius: 0.6em;
    color: #fff;
    background: rgb(0 0 0 / 20%);
    font-weight: 600;
    line-height: 1.15;
    cursor: pointer;
  }
  button :global(svg) {
    flex: none;
  }
  button:focus-visible {
    outline-color: #fff;
  }
  .primary {
    margin-inline-start: auto;
    padding-inline: 1.3em;
    color: var(--night);
    background: #fff;
    font-weight: 700;
  }
  @media (width < 36rem) {
    button:not(.primary) span {
      position: absolute;
      width: 1px;
      height: 1px;
      overflow: hidden;
      clip-path: inset(50%);
    }
  }
</style>
