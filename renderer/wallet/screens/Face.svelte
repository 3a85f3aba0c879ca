<script lang="ts">
  import CredentialCard from '../../ui/CredentialCard.svelte'
  import type { Description } from '../protocol/display.ts'

  const { description }: { description: Description } = $props()

  const { name, text, backgroundColor, textColor, logo, backgroundImage } = $derived(description)
</script>

<CredentialCard
  display={{
    name,
    description: text,
    background_color: backgroundColor,
    text_color: textColor,
    logo: { uri: logo },
    background_image: { uri: backgroundImage },
  }}
/>
