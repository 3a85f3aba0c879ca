<script lang="ts">
  const { value, of, colour = 'var(--brand)' }: { value: number; of: number; colour?: string } = $props()
</script>

<!-- The figures always stand beside it. -->
<div aria-hidden="true">
  <span style:width="{of > 0 ? Math.min(100, (100 * value) / of) : 0}%" style:background={colour}></span>
</div>

<style>
  div {
    height: 0.5rem;
    overflow: hidden;
    border-radius: 1rem;
    background: color-mix(in srgb, var(--line) 60%, transparent);
  }
  span {
    display: block;
    height: 100%;
    border-radius: inherit;
  }
  @media (prefers-reduced-motion: no-preference) {
    span {
      transition: width 0.4s;
    }
  }
</style>
