<script lang="ts">
  import Brand from '../../ui/Brand.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { shadesOf } from '../../ui/shades.ts'

  const { colour }: { colour: string } = $props()
  const style = $derived(
    Object.entries(shadesOf(colour))
      .map(([name, value]) => `${name}:${value}`)
      .join(';'),
  )
</script>

<div class="preview" {style} role="img" aria-label={m.branding_preview()}>
  <div class="stage">
    <Brand />
    <p><strong>{m.branding_sample_title()}</strong>{m.branding_sample_text()}</p>
  </div>
  <div class="samples">
    <span style:background="var(--brand)">{m.common_sign_in()}</span>
    <span style:background="var(--admit)">{m.reason_ok()}</span>
    <span style:background="var(--deny)">{m.reason_already_used()}</span>
  </div>
</div>

<style>
  .preview {
    overflow: hidden;
    border-radius: var(--radius);
    color: #fff;
    background: var(--brand-soft);
  }
  .stage {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 1.5rem;
    padding: 1.25rem;
    border-bottom: 3px solid var(--accent);
    background: radial-gradient(120% 110% at 100% 0%, var(--glow), transparent 70%) var(--night);
  }
  p {
    color: var(--on-night-soft);
  }
  strong {
    display: block;
    color: #fff;
    font-size: 1.6rem;
  }
  .samples {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
    padding: 0.75rem 1.25rem;
  }
  span {
    padding: 0.4rem 0.9rem;
    border-radius: var(--radius);
    font-weight: 600;
  }
</style>
